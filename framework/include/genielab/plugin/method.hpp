// A clustering method. One of the first two members is required.
//
//   void hierarchy(Space space, Services services, std::span<Edge> merges) const;
//   void partition(Space space, Services services, std::uint32_t clusters,
//                  std::span<std::uint32_t> labels) const;
//   static constexpr auto needs = GENIELAB_NEEDS_EUCLIDEAN_COORDINATES;
//   bool wants_file_order() const;
#pragma once

#include <genielab/plugin.h>

#include <cstdint>
#include <genielab/plugin/parameters.hpp>
#include <genielab/plugin/services.hpp>
#include <genielab/plugin/space.hpp>
#include <span>

namespace genielab::detail {

template <class Method>
concept Hierarchical = requires(const Method method, Space space, Services services,
                                std::span<Edge> merges) {
  method.hierarchy(space, services, merges);
};

template <class Method>
concept Partitional = requires(const Method method, Space space, Services services,
                               std::span<std::uint32_t> labels) {
  method.partition(space, services, 1U, labels);
};

template <class Method>
concept MethodPlugin = Hierarchical<Method> || Partitional<Method>;

template <class Method>
genielab_status build_hierarchy(const genielab_arguments* arguments, const genielab_space* space,
                                const genielab_services* services, Edge* merges,
                                genielab_error* error) {
  return guard(error, [&] {
    configured<Method>(arguments).hierarchy(Space(*space), Services(*services),
                                            std::span(merges, space->count - 1));
  });
}

template <class Method>
genielab_status build_partition(const genielab_arguments* arguments, const genielab_space* space,
                                const genielab_services* services, std::uint32_t clusters,
                                std::uint32_t* labels, genielab_error* error) {
  return guard(error, [&] {
    configured<Method>(arguments).partition(Space(*space), Services(*services), clusters,
                                            std::span(labels, space->count));
  });
}

template <class Method>
std::int32_t wants_file_order(const genielab_arguments* arguments) {
  bool wanted = false;
  genielab_error error;  // The method's main call meets the same failure, and reports it.
  guard(&error, [&] { wanted = configured<Method>(arguments).wants_file_order(); });
  return wanted ? 1 : 0;
}

template <class Method>
constexpr genielab_method method_calls() {
  genielab_method calls{sizeof(genielab_method), needs_of<Method>(), nullptr, nullptr, nullptr};
  if constexpr (Hierarchical<Method>) {
    calls.hierarchy = &build_hierarchy<Method>;
  } else {
    calls.partition = &build_partition<Method>;
  }
  if constexpr (requires(const Method method) { method.wants_file_order(); }) {
    calls.wants_file_order = &wants_file_order<Method>;
  }
  return calls;
}

template <class Method>
static void describe_method(genielab_plugin& plugin) {
  static constexpr genielab_method calls = method_calls<Method>();
  plugin.kind = GENIELAB_METHOD;
  plugin.calls = &calls;
}

}  // namespace genielab::detail
