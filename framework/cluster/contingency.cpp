#include "cluster/contingency.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <limits>
#include <numeric>

#include "cluster/hierarchy.hpp"
#include "objects/errors.hpp"

namespace genielab::cluster {
namespace {

/// number_by_appearance for labels of any size. Each object of noise gets a number of its own.
Partition number_labels(std::vector<std::uint32_t> labels) {
  if (cluster_count(labels) > labels.size()) {
    std::vector<std::uint32_t> distinct = labels;
    std::sort(distinct.begin(), distinct.end());
    distinct.erase(std::unique(distinct.begin(), distinct.end()), distinct.end());
    for (std::uint32_t& label : labels) {
      if (label != noise) {
        label = std::lower_bound(distinct.begin(), distinct.end(), label) - distinct.begin();
      }
    }
  }
  labels = number_by_appearance(std::move(labels));
  std::uint32_t next = cluster_count(labels);
  for (std::uint32_t& label : labels) {
    label = label == noise ? next++ : label;
  }
  return number_by_appearance(std::move(labels));
}

/// The objects' columns, sorted by their rows.
std::vector<std::uint32_t> columns_by_row(const Partition& rows, const Partition& columns,
                                          const std::vector<std::uint64_t>& row_sums) {
  std::vector<std::uint64_t> next(row_sums.size());
  std::exclusive_scan(row_sums.begin(), row_sums.end(), next.begin(), std::uint64_t{0});
  std::vector<std::uint32_t> sorted(rows.size());
  for (std::size_t object = 0; object < rows.size(); ++object) {
    sorted[next[rows[object]]++] = columns[object];
  }
  return sorted;
}

}  // namespace

Contingency::Contingency(std::span<const std::uint32_t> reference,
                         std::span<const std::uint32_t> found,
                         std::optional<std::uint32_t> unscored) {
  if (reference.size() != found.size()) {
    throw InputError(
        fmt::format("cannot compare {} reference labels with {} labels; give one for each object",
                    reference.size(), found.size()));
  }
  Partition rows;
  Partition columns;
  for (std::size_t object = 0; object < reference.size(); ++object) {
    if (reference[object] != unscored) {
      rows.push_back(reference[object]);
      columns.push_back(found[object]);
    }
  }
  if (rows.empty()) {
    throw InputError(reference.empty()
                         ? "there are no labels to compare"
                         : "every reference label is the noise label, which leaves nothing to "
                           "score; name another noise label, or none");
  }
  rows = number_labels(std::move(rows));
  columns = number_labels(std::move(columns));
  total_ = rows.size();
  row_sums_ = cluster_sizes(rows);
  column_sums_ = cluster_sizes(columns);

  const std::vector<std::uint32_t> sorted = columns_by_row(rows, columns, row_sums_);
  std::vector<std::size_t> latest_cell(column_sums_.size(),
                                       std::numeric_limits<std::size_t>::max());
  std::size_t start = 0;
  for (std::uint32_t row = 0; row < row_sums_.size(); ++row) {
    for (const std::uint32_t column : std::span(sorted).subspan(start, row_sums_[row])) {
      std::size_t& cell = latest_cell[column];
      if (cell >= cells_.size() || cells_[cell].row != row) {
        cell = cells_.size();
        cells_.push_back({row, column, 0});
      }
      ++cells_[cell].count;
    }
    start += row_sums_[row];
  }
}

}  // namespace genielab::cluster
