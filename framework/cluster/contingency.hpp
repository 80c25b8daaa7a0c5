// How two partitions of the same objects overlap.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

namespace genielab::cluster {

/// A sparse contingency table. Rows are the reference's classes and columns the clusters that were
/// found, both numbered by first appearance. No row or column is empty.
class Contingency {
 public:
  struct Cell {
    std::uint32_t row;
    std::uint32_t column;
    std::uint64_t count;
  };

  /// Labels are any numbers. Objects whose reference label is `unscored` are left out, and each
  /// other with the label `noise` is a cluster of its own. Throws InputError if the lengths differ
  /// or no object is left.
  Contingency(std::span<const std::uint32_t> reference, std::span<const std::uint32_t> found,
              std::optional<std::uint32_t> unscored = std::nullopt);

  /// The cells that are not zero, row by row.
  const std::vector<Cell>& cells() const { return cells_; }
  const std::vector<std::uint64_t>& row_sums() const { return row_sums_; }
  const std::vector<std::uint64_t>& column_sums() const { return column_sums_; }
  std::uint64_t total() const { return total_; }

  /// Whether the partitions differ in nothing but the names of their clusters.
  bool identical() const {
    return cells_.size() == row_sums_.size() && cells_.size() == column_sums_.size();
  }

 private:
  std::vector<Cell> cells_;
  std::vector<std::uint64_t> row_sums_;
  std::vector<std::uint64_t> column_sums_;
  std::uint64_t total_ = 0;
};

}  // namespace genielab::cluster
