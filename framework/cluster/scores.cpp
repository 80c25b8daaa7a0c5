#include "cluster/scores.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>

#include "cluster/matching.hpp"

namespace genielab::cluster {
namespace {

/// Holds the product of two counts of pairs.
__extension__ using WideCount = __int128;

/// How many groups have each size. Sums over it do not depend on the order of the groups.
using SizeTally = std::map<std::uint64_t, std::uint64_t>;

SizeTally tally_sizes(const std::vector<std::uint64_t>& sizes) {
  SizeTally tally;
  for (const std::uint64_t size : sizes) {
    ++tally[size];
  }
  return tally;
}

struct TableTallies {
  explicit TableTallies(const Contingency& table)
      : rows(tally_sizes(table.row_sums())), columns(tally_sizes(table.column_sums())) {
    for (const Contingency::Cell& cell : table.cells()) {
      ++cells[cell.count];
    }
  }

  SizeTally rows;
  SizeTally columns;
  SizeTally cells;
};

WideCount pairs_together(const SizeTally& tally) {
  WideCount pairs = 0;
  for (const auto& [size, groups] : tally) {
    pairs += size * (size - 1) / 2 * groups;
  }
  return pairs;
}

/// Fowlkes and Mallows (1983).
double fowlkes_mallows(const Contingency& table) {
  const TableTallies tallies(table);
  const WideCount both = pairs_together(tallies.cells);
  if (both == 0) {
    return 0;
  }
  const WideCount product = pairs_together(tallies.rows) * pairs_together(tallies.columns);
  return static_cast<double>(both) / std::sqrt(static_cast<double>(product));
}

/// Hubert and Arabie (1985), in integers up to the last division.
double adjusted_rand(const Contingency& table) {
  const TableTallies tallies(table);
  const WideCount all = pairs_together({{table.total(), 1}});
  const WideCount rows = pairs_together(tallies.rows);
  const WideCount columns = pairs_together(tallies.columns);
  return static_cast<double>(2 * (pairs_together(tallies.cells) * all - rows * columns)) /
         static_cast<double>((rows + columns) * all - 2 * rows * columns);
}

double x_log_x(double x) { return x > 1 ? x * std::log(x) : 0; }

/// For groups of n objects in all, n times their entropy is x_log_x(n) less this.
double concentration(const SizeTally& tally) {
  double sum = 0;
  for (const auto& [size, groups] : tally) {
    sum += static_cast<double>(groups) * x_log_x(static_cast<double>(size));
  }
  return sum;
}

/// The mean of x_log_x over the overlap of random groups of sizes a and b. The hypergeometric
/// weights are built outwards from the mode, until they no longer count.
double expected_x_log_x(double a, double b, double total) {
  constexpr double negligible = 1e-25;
  const double fewest = std::max(0.0, a + b - total);
  const double most = std::min(a, b);
  const double mode = std::clamp(std::floor((a + 1) * (b + 1) / (total + 2)), fewest, most);
  const auto next_over_this = [&](double x) {
    return (a - x) * (b - x) / ((x + 1) * (total - a - b + x + 1));
  };
  double weights = 1;
  double sum = x_log_x(mode);
  for (const double step : {1.0, -1.0}) {
    double weight = 1;
    double x = mode + step;
    while (x >= fewest && x <= most && weight > negligible) {
      weight *= step > 0 ? next_over_this(x - 1) : 1 / next_over_this(x);
      weights += weight;
      sum += weight * x_log_x(x);
      x += step;
    }
  }
  return sum / weights;
}

/// Vinh, Epps and Bailey (2010), against the arithmetic mean of the entropies. The terms that
/// chance cannot move cancel, which leaves only concentrations.
double adjusted_mutual_information(const Contingency& table) {
  const TableTallies tallies(table);
  double expected = 0;
  for (const auto& [row_size, rows] : tallies.rows) {
    for (const auto& [column_size, columns] : tallies.columns) {
      expected += static_cast<double>(rows * columns) *
                  expected_x_log_x(static_cast<double>(row_size), static_cast<double>(column_size),
                                   static_cast<double>(table.total()));
    }
  }
  const double best = (concentration(tallies.rows) + concentration(tallies.columns)) / 2;
  return (concentration(tallies.cells) - expected) / (best - expected);
}

/// Mutual information over the arithmetic mean of the entropies.
double normalised_mutual_information(const Contingency& table) {
  const TableTallies tallies(table);
  const double whole = x_log_x(static_cast<double>(table.total()));
  const double entropies =
      (whole - concentration(tallies.rows)) + (whole - concentration(tallies.columns));
  const double joint = whole - concentration(tallies.cells);
  return std::max(0.0, 2 * (entropies - joint) / entropies);
}

/// Gagolewski (2025): the mean share of a class that lies in the cluster matched to it, rescaled so
/// that 1 / classes becomes 0. Shares are in fixed point, so that all best matchings tie exactly.
double normalised_clustering_accuracy(const Contingency& table) {
  const std::size_t classes = table.row_sums().size();
  if (classes == 1) {
    return 0;
  }
  std::vector<Pairing> shares;
  shares.reserve(table.cells().size());
  for (const auto& [row, column, count] : table.cells()) {
    const WideCount share = WideCount{pairing_weight_limit} * count / table.row_sums()[row];
    shares.push_back({row, column, static_cast<std::int64_t>(share)});
  }
  WideCount sum = 0;
  for (const Pairing& pairing : heaviest_matching(shares, classes, table.column_sums().size())) {
    sum += pairing.weight;
  }
  const double matched = static_cast<double>(sum) / static_cast<double>(pairing_weight_limit);
  return (matched - 1) / static_cast<double>(classes - 1);
}

/// The formulas give 0 / 0 for some identical partitions, and may round for the others.
template <double (*formula)(const Contingency&)>
double one_if_identical(const Contingency& table) {
  return table.identical() ? 1 : formula(table);
}

constexpr std::array score_table{
    Score{"fm", "FM-index", one_if_identical<fowlkes_mallows>},
    Score{"ari", "Adjusted Rand index", one_if_identical<adjusted_rand>},
    Score{"ami", "Adjusted mutual information", one_if_identical<adjusted_mutual_information>,
          true},
    Score{"nmi", "Normalised mutual information", one_if_identical<normalised_mutual_information>,
          true},
    Score{"nca", "Normalised clustering accuracy",
          one_if_identical<normalised_clustering_accuracy>},
};

}  // namespace

std::span<const Score> all_scores() { return score_table; }

}  // namespace genielab::cluster
