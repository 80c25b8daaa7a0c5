// Mutual reachability (Campello, Moulavi and Sander 2013) as a space around another.
#pragma once

#include <genielab/tree_method.h>

#include <genielab/plugin/kernel.hpp>
#include <optional>
#include <span>
#include <string_view>

#include "cluster/neighbours.hpp"

namespace genielab::cluster {

/// Two different objects are as far apart as the largest of their distance and their two core
/// distances. All that it is given must outlive it.
class Reachability final : private Kernel {
 public:
  /// `nearest` are optional, and exact.
  Reachability(Space inner, std::span<const double> cores, const Neighbours* nearest = nullptr);
  Reachability(const Reachability&) = delete;
  Reachability& operator=(const Reachability&) = delete;

  const genielab_space& raw() const { return table_; }

 private:
  double distance(Rank a, Rank b) const override;
  void distances(Rank from, std::span<const Rank> to, const double* bounds,
                 double* results) const override;
  std::unique_ptr<Block> pack(std::span<const Rank> objects) const override;
  std::size_t pairs_within(const Block& rows, const Block& columns, const double* row_bounds,
                           const double* column_bounds, Edge* pairs) const override;

  const void* extension(std::string_view name) const;
  double weight(Rank a, Rank b, double distance) const {
    return a == b ? 0 : std::max({distance, cores_[a], cores_[b]});
  }

  Space inner_;
  std::span<const double> cores_;
  std::optional<genielab_neighbours> nearest_;
  genielab_space table_;
};

}  // namespace genielab::cluster
