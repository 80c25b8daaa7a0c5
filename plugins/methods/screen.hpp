// A single-precision filter for searches among centroids.
#pragma once

#include <cstdint>
#include <functional>
#include <genielab/plugin/services.hpp>
#include <span>
#include <vector>

#include "methods/points.hpp"

namespace genielab::methods {

/// The mean of `size` points, at anchor + offset. The anchor is one of the points, so the offset is
/// as precise as the cluster is small, however far out it lies.
struct Centroid {
  const double* anchor;
  const double* offset;
  double size;
};

/// Holds centroids in numbered slots, and discards those that are provably farther from a query
/// than its limit. Distances are Ward's, which between single points are Euclidean. What else gets
/// through depends on the processor, so callers decide in double precision.
class Screen {
 public:
  /// Takes a query's position in its batch and a slot, and returns that query's new limit.
  using Visit = std::function<double(std::size_t query, std::uint32_t slot)>;

  /// All centroids and queries must lie in the convex hull of `points`.
  explicit Screen(const Rows& points);

  std::size_t size() const { return size_; }

  void append(const Centroid& centroid);
  void replace(std::uint32_t slot, const Centroid& centroid);
  /// Moves the last centroid into the slot.
  void remove(std::uint32_t slot);

  /// Visits at least the slots within each query's limit, which starts at infinity. Runs on all
  /// workers, but one query's visits never overlap. Calls `check_in` now and then, which may throw.
  void search(std::span<const Centroid> queries, Services services, const Visit& visit,
              const std::function<void()>& check_in) const;

 private:
  void search_group(std::span<const Centroid> queries, std::size_t first, const Visit& visit) const;
  /// Writes the rounded coordinates, the shrunk squared norm and 1 / size, `stride` apart.
  void round(const Centroid& centroid, float* fields, std::size_t stride) const;
  float* column(std::size_t slot);

  std::size_t dimension_;
  std::vector<double> centre_;
  double factor_ = 1;
  double margin_;
  std::size_t size_ = 0;

  struct alignas(64) TileRow {
    float slots[32];
  };
  std::vector<TileRow> tiles_;  ///< a row for each field of 32 slots
};

}  // namespace genielab::methods
