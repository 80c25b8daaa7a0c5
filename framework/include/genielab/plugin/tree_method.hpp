// A tree method. The types are those of genielab::trees, and one of the first four is required.
//
//   void partition(Tree tree, Services services, std::uint32_t k,
//                  std::span<std::uint32_t> labels) const;
//   void partition(Tree tree, Services services, std::span<std::uint32_t> labels) const;
//   void hierarchy(Tree tree, Services services, std::uint32_t k, Merges merges) const;
//   void hierarchy(Tree tree, Services services, Merges merges) const;
//   UseOfK use_of_k() const;       by default `required` with k, and `unused` without
//   static constexpr auto needs = GENIELAB_NEEDS_COORDINATES;
//   static constexpr auto flags = GENIELAB_DELEGATES;
#pragma once

#include <genielab/plugin/method.hpp>
#include <genielab/plugin/parameters.hpp>
#include <genielab/plugin/services.hpp>
#include <genielab/plugin/tree.hpp>

namespace genielab::detail {

using TreeLabels = std::span<std::uint32_t>;

template <class Method, class... Rest>
concept MergesTree = requires(const Method method, trees::Tree tree, Services services,
                              Rest... rest) {
  method.hierarchy(tree, services, rest...);
};

template <class Method, class... Rest>
concept CutsTree = requires(const Method method, trees::Tree tree, Services services,
                            Rest... rest) {
  method.partition(tree, services, rest...);
};

template <class Method>
concept TakesK =
    MergesTree<Method, std::uint32_t, trees::Merges> || CutsTree<Method, std::uint32_t, TreeLabels>;

/// A method of the other kind that takes `auto` arguments must not be instantiated with a tree.
template <class Method>
concept TreeMethodPlugin =
    !MethodPlugin<Method> &&
    (TakesK<Method> || MergesTree<Method, trees::Merges> || CutsTree<Method, TreeLabels>);

template <class Method>
std::uint32_t use_of_k([[maybe_unused]] const genielab_arguments* arguments) {
  auto use = TakesK<Method> ? trees::UseOfK::required : trees::UseOfK::unused;
  if constexpr (requires(const Method method) { method.use_of_k(); }) {
    genielab_error error;  // The method's main call meets the same failure, and reports it.
    guard(&error, [&] { use = configured<Method>(arguments).use_of_k(); });
  }
  return static_cast<std::uint32_t>(use);
}

template <class Method>
genielab_status merge_tree(const genielab_arguments* arguments, const genielab_tree* tree,
                           const genielab_services* services,
                           [[maybe_unused]] std::uint32_t clusters, Edge* edges,
                           std::uint8_t* forced, genielab_error* error) {
  return guard(error, [&] {
    const auto method = configured<Method>(arguments);
    const trees::Merges merges{{edges, tree->count - 1}, {forced, tree->count - 1}};
    if constexpr (TakesK<Method>) {
      method.hierarchy(trees::Tree(*tree), Services(*services), clusters, merges);
    } else {
      method.hierarchy(trees::Tree(*tree), Services(*services), merges);
    }
  });
}

template <class Method>
genielab_status cut_tree(const genielab_arguments* arguments, const genielab_tree* tree,
                         const genielab_services* services, [[maybe_unused]] std::uint32_t clusters,
                         std::uint32_t* first_label, genielab_error* error) {
  return guard(error, [&] {
    const auto method = configured<Method>(arguments);
    const TreeLabels labels(first_label, tree->count);
    if constexpr (TakesK<Method>) {
      method.partition(trees::Tree(*tree), Services(*services), clusters, labels);
    } else {
      method.partition(trees::Tree(*tree), Services(*services), labels);
    }
  });
}

template <class Method>
constexpr genielab_tree_method tree_method_calls() {
  genielab_tree_method calls{sizeof(genielab_tree_method),
                             needs_of<Method>(),
                             flags_of<Method>(),
                             &use_of_k<Method>,
                             nullptr,
                             nullptr};
  if constexpr (CutsTree<Method, TreeLabels> || CutsTree<Method, std::uint32_t, TreeLabels>) {
    calls.partition = &cut_tree<Method>;
  } else {
    calls.hierarchy = &merge_tree<Method>;
  }
  return calls;
}

template <class Method>
static void describe_tree_method(genielab_plugin& plugin) {
  static constexpr genielab_tree_method calls = tree_method_calls<Method>();
  plugin.kind = GENIELAB_TREE_METHOD;
  plugin.calls = &calls;
}

}  // namespace genielab::detail
