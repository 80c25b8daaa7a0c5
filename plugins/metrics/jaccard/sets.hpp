// The objects as sets. That of a vector or a bit string is the positions that are not zero; that of
// any other sequence is its symbols. Members are numbered from 0, so that they can index a table.
#pragma once

#include <cstddef>
#include <cstdint>
#include <genielab/plugin.hpp>
#include <memory>
#include <optional>
#include <vector>

#include "metrics/alphabet.hpp"
#include "metrics/bit_planes.hpp"

namespace genielab::jaccard {

class Sets {
 public:
  Sets(Objects objects, PairProgress progress);

  /// By rank.
  const std::vector<std::uint32_t>& sizes() const { return sizes_; }

  /// Whether a bit for each possible member is quicker than lists, and not much larger.
  bool are_dense() const;

  /// One plane, with a bit for each possible member.
  metrics::BitPlanes as_bits() const;

  /// A kernel on sorted lists of the members.
  std::unique_ptr<Kernel> list_kernel() const;

 private:
  void list_members(Rank rank, std::vector<std::uint32_t>& members) const;

  /// Calls visit(values, zero) if the members are positions.
  template <class Visit>
  void visit_positions(Rank rank, Visit visit) const;

  Objects objects_;
  PairProgress progress_;
  std::optional<metrics::Alphabet> alphabet_;  ///< if the members are symbols
  std::size_t universe_ = 0;                   ///< all members are below it
  std::vector<std::uint32_t> sizes_;
};

}  // namespace genielab::jaccard
