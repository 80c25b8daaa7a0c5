// An inequity index.
//
//   double operator()(Histogram histogram) const;  required
//   Tracker track(std::uint64_t count) const;      starts from `count` clusters of size 1
//
// Tracker has `double merge(std::uint64_t a, std::uint64_t b)`, which joins clusters of those
// sizes and returns the new index.
#pragma once

#include <genielab/plugin.h>

#include <concepts>
#include <cstdint>
#include <genielab/plugin/error.hpp>
#include <genielab/plugin/parameters.hpp>
#include <numeric>
#include <span>
#include <string_view>
#include <utility>

namespace genielab {

/// counts[i] clusters have size sizes[i]. Sizes rise. There are at least two clusters.
struct Histogram {
  std::span<const std::uint64_t> sizes;
  std::span<const std::uint64_t> counts;

  std::size_t bins() const { return sizes.size(); }
  std::uint64_t clusters() const {
    return std::accumulate(counts.begin(), counts.end(), std::uint64_t{0});
  }
  std::uint64_t objects() const {
    return std::inner_product(sizes.begin(), sizes.end(), counts.begin(), std::uint64_t{0});
  }
};

namespace detail {

template <class Index>
concept InequityPlugin = std::invocable<const Index, Histogram>;

template <class Index>
genielab_status evaluate_inequity(const genielab_arguments* arguments,
                                  const genielab_histogram* histogram, double* result,
                                  genielab_error* error) {
  return guard(error, [&] {
    *result = configured<Index>(arguments)(
        Histogram{{histogram->sizes, histogram->bins}, {histogram->counts, histogram->bins}});
  });
}

template <class Index>
static const void* incremental_inequity(const char* name, std::uint32_t revision) {
  using Tracker = decltype(std::declval<const Index&>().track(1));
  static constexpr genielab_incremental_inequity calls{
      sizeof(genielab_incremental_inequity),
      [](const genielab_arguments* arguments, std::uint64_t count, void** state,
         genielab_error* error) {
        return guard(error,
                     [&] { *state = new Tracker(configured<Index>(arguments).track(count)); });
      },
      [](void* state, std::uint64_t a, std::uint64_t b, double* result, genielab_error* error) {
        return guard(error, [&] { *result = static_cast<Tracker*>(state)->merge(a, b); });
      },
      [](void* state) { delete static_cast<Tracker*>(state); }};
  const bool offered = std::string_view(name) == GENIELAB_INCREMENTAL_INEQUITY && revision == 1;
  return offered ? &calls : nullptr;
}

template <class Index>
static void describe_inequity(genielab_plugin& plugin) {
  static constexpr genielab_inequity calls{sizeof(genielab_inequity), &evaluate_inequity<Index>};
  plugin.kind = GENIELAB_INEQUITY;
  plugin.calls = &calls;
  if constexpr (requires(const Index index) { index.track(1); }) {
    plugin.extension = &incremental_inequity<Index>;
  }
}

}  // namespace detail
}  // namespace genielab
