#include "cluster/matching.hpp"

#include <algorithm>
#include <limits>
#include <numeric>
#include <queue>
#include <tuple>
#include <utility>

namespace genielab::cluster {
namespace {

/// The Hungarian method: each row enters along a shortest augmenting path, which Dijkstra's
/// algorithm finds without looking at more of the table than it reaches.
///
/// Invariant: profit + price >= weight for every pairing of a row that has entered, with equality
/// if it is chosen. An unmatched row has no profit and an unmatched column no price.
class Matcher {
 public:
  Matcher(std::span<const Pairing> pairings, std::size_t rows, std::size_t columns)
      : pairings_(pairings), starts_(rows + 1), rows_(rows), columns_(columns) {
    for (const Pairing& pairing : pairings) {
      ++starts_[pairing.row + 1];
    }
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  }

  void enter(std::uint32_t row) {
    for (const Pairing& pairing : pairings_of(row)) {
      const std::int64_t profit = pairing.weight - columns_[pairing.column].price;
      rows_[row].profit = std::max(rows_[row].profit, profit);
    }
    const PathEnd end = shortest_path(row);
    rows_[row].profit -= end.length;
    reprice(end.length);
    augment(end);
  }

  std::vector<Pairing> chosen() const {
    std::vector<Pairing> result;
    for (const Row& row : rows_) {
      if (row.match != nullptr) {
        result.push_back(*row.match);
      }
    }
    return result;
  }

 private:
  static constexpr std::int64_t unreached = std::numeric_limits<std::int64_t>::max();

  struct Row {
    std::int64_t profit = 0;
    const Pairing* match = nullptr;
  };
  struct Column {
    std::int64_t price = 0;
    const Pairing* match = nullptr;
    std::int64_t distance = unreached;
    const Pairing* reached_by = nullptr;
  };
  /// The last row of a path takes a free column, or goes without if `match` is null.
  struct PathEnd {
    std::int64_t length;
    std::uint32_t row;
    const Pairing* match;
  };
  /// The distance, when it was reached, and the column. Ties go breadth first, for short paths.
  using Step = std::tuple<std::int64_t, std::size_t, std::uint32_t>;
  using Frontier = std::priority_queue<Step, std::vector<Step>, std::greater<>>;

  std::span<const Pairing> pairings_of(std::uint32_t row) const {
    return pairings_.subspan(starts_[row], starts_[row + 1] - starts_[row]);
  }

  PathEnd shortest_path(std::uint32_t start) {
    Frontier frontier;
    PathEnd end{unreached, start, nullptr};
    expand(start, 0, frontier, end);
    while (!frontier.empty() && std::get<0>(frontier.top()) < end.length) {
      const auto [distance, time, column] = frontier.top();
      frontier.pop();
      if (distance == columns_[column].distance) {
        expand(columns_[column].match->row, distance, frontier, end);
      }
    }
    return end;
  }

  void expand(std::uint32_t row, std::int64_t distance, Frontier& frontier, PathEnd& end) {
    const std::int64_t without_match = distance + rows_[row].profit;
    if (without_match < end.length) {
      end = {without_match, row, nullptr};
    }
    for (const Pairing& pairing : pairings_of(row)) {
      Column& column = columns_[pairing.column];
      const std::int64_t length = without_match + column.price - pairing.weight;
      if (length >= std::min(end.length, column.distance)) {
        continue;
      }
      if (column.match == nullptr) {
        end = {length, row, &pairing};
      } else {
        column.distance = length;
        column.reached_by = &pairing;
        frontier.emplace(length, reached_.size(), pairing.column);
        reached_.push_back(pairing.column);
      }
    }
  }

  void reprice(std::int64_t length) {
    for (const std::uint32_t index : reached_) {
      Column& column = columns_[index];
      if (column.distance < length) {
        column.price += length - column.distance;
        rows_[column.match->row].profit -= length - column.distance;
      }
      column.distance = unreached;
    }
    reached_.clear();
  }

  void augment(const PathEnd& end) {
    std::uint32_t row = end.row;
    const Pairing* match = end.match;
    while (true) {
      if (match != nullptr) {
        columns_[match->column].match = match;
      }
      const Pairing* given_up = std::exchange(rows_[row].match, match);
      if (given_up == nullptr) {
        return;
      }
      match = columns_[given_up->column].reached_by;
      row = match->row;
    }
  }

  std::span<const Pairing> pairings_;
  std::vector<std::size_t> starts_;
  std::vector<Row> rows_;
  std::vector<Column> columns_;
  std::vector<std::uint32_t> reached_;
};

}  // namespace

std::vector<Pairing> heaviest_matching(std::span<const Pairing> pairings, std::size_t rows,
                                       std::size_t columns) {
  Matcher matcher(pairings, rows, columns);
  for (std::uint32_t row = 0; row < rows; ++row) {
    matcher.enter(row);
  }
  return matcher.chosen();
}

}  // namespace genielab::cluster
