// A space as strategies and methods see it. plugin.h has the contract of each call.
#pragma once

#include <genielab/plugin.h>

#include <cstdint>
#include <genielab/plugin/error.hpp>
#include <memory>
#include <span>

namespace genielab {

using Edge = genielab_edge;

/// The edge between two objects, smaller rank first.
constexpr Edge make_edge(Rank a, Rank b, double distance) {
  return a < b ? Edge{a, b, distance} : Edge{b, a, distance};
}

/// The order that makes the minimum spanning tree unique, on edges from make_edge.
inline constexpr auto lighter = [](const Edge& a, const Edge& b) {
  if (a.distance != b.distance) {
    return a.distance < b.distance;
  }
  return a.from != b.from ? a.from < b.from : a.to < b.to;
};

enum class Norm : std::uint32_t {
  none = GENIELAB_NORM_NONE,
  manhattan = GENIELAB_NORM_MANHATTAN,
  euclidean = GENIELAB_NORM_EUCLIDEAN,
  maximum = GENIELAB_NORM_MAXIMUM,
};

class Space {
 public:
  struct ReleaseBlock {
    const genielab_space* space;
    void operator()(genielab_block* block) const { space->release_block(space->state, block); }
  };
  using Block = std::unique_ptr<genielab_block, ReleaseBlock>;

  explicit Space(const genielab_space& space) : space_(&space) {}

  Rank count() const { return space_->count; }
  bool triangle_inequality() const {
    return (space_->properties & GENIELAB_TRIANGLE_INEQUALITY) != 0;
  }
  bool fast_blocks() const { return (space_->properties & GENIELAB_FAST_BLOCKS) != 0; }
  bool costly() const { return (space_->properties & GENIELAB_COSTLY) != 0; }
  double tolerance() const { return space_->tolerance; }
  const genielab_space& raw() const { return *space_; }

  /// Unless this is none, a distance is scale() times the norm of a difference of coordinates().
  Norm norm() const { return static_cast<Norm>(space_->norm); }
  std::size_t dimension() const { return space_->dimension; }
  double scale() const { return space_->scale; }
  std::span<const double> coordinates(Rank rank) const {
    return {space_->coordinates + rank * dimension(), dimension()};
  }

  /// By rank. Empty but for a strategy with GENIELAB_TAKES_CORES under mutual reachability.
  std::span<const double> core_distances() const {
    const double* cores = GENIELAB_HAS(space_, core_distances) ? space_->core_distances : nullptr;
    return {cores, cores != nullptr ? count() : 0};
  }

  double distance(Rank a, Rank b) const {
    double result = 0;
    detail::call(space_->distance, space_->state, a, b, &result);
    return result;
  }

  /// `bounds` may be null. A result above its bound need not be exact.
  void distances(Rank from, std::span<const Rank> to, const double* bounds, double* results) const {
    detail::call(space_->distances, space_->state, from, to.data(), to.size(), bounds, results);
  }

  /// From 1 to GENIELAB_BLOCK_LIMIT objects.
  Block pack(std::span<const Rank> objects) const {
    genielab_block* block = nullptr;
    detail::call(space_->pack, space_->state, objects.data(), objects.size(), &block);
    return {block, ReleaseBlock{space_}};
  }

  /// The pairs within their bounds and perhaps some above, by position in the blocks. The result
  /// is the start of `buffer`, which has room for every pair.
  std::span<Edge> pairs_within(const Block& rows, const Block& columns, const double* row_bounds,
                               const double* column_bounds, std::span<Edge> buffer) const {
    std::size_t count = 0;
    detail::call(space_->pairs_within, space_->state, rows.get(), columns.get(), row_bounds,
                 column_bounds, buffer.data(), &count);
    return buffer.first(count);
  }

 private:
  const genielab_space* space_;
};

namespace detail {

template <class Plugin>
constexpr std::uint32_t needs_of() {
  if constexpr (requires { Plugin::needs; }) {
    return Plugin::needs;
  }
  return 0;
}

template <class Plugin>
constexpr std::uint32_t flags_of() {
  if constexpr (requires { Plugin::flags; }) {
    return Plugin::flags;
  }
  return 0;
}

}  // namespace detail
}  // namespace genielab
