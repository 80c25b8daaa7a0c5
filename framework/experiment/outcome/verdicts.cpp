#include "experiment/outcome/verdicts.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "experiment/outcome/measures.hpp"
#include "experiment/outcome/statistics.hpp"

namespace genielab::experiment {
namespace {

/// Whether the published value lies in [low, high], give or take the rule's tolerance.
bool range_meets(const Expectation& expectation, double low, double high) {
  // Decimal limits are not doubles: 0.9125 must count as 0.0005 from 0.912.
  const double slack = expectation.rule.tolerance + 1e-12 * std::abs(expectation.value);
  return low - slack <= expectation.value && expectation.value <= high + slack;
}

/// For seeds 0, 1 and so on, as far as they run without a gap.
std::vector<double> values_by_seed(const Layout& layout, const Results& results,
                                   std::size_t measure, std::size_t row, std::size_t column) {
  std::vector<double> values;
  for (auto next = results.find({row, column, 0});
       next != results.end() && next->first == Cell{row, column, values.size()}; ++next) {
    const auto value = value_of(layout.measures[measure], layout.rows[row], next->second);
    if (!value) {
      break;
    }
    values.push_back(*value);
  }
  return values;
}

struct Spread {
  double low = infinity;
  double high = -infinity;
  std::size_t seeds = 0;
};

/// Over the row's own seeds, and as many more as it takes to reach the published value.
Spread spread_for(const Layout& layout, const Results& results, const Expectation& expectation) {
  const std::size_t row = *expectation.row;
  Spread spread;
  for (const double value :
       values_by_seed(layout, results, expectation.measure, row, expectation.column)) {
    if (spread.seeds >= layout.rows[row].seeds &&
        (spread.seeds >= expectation.rule.max_seeds ||
         range_meets(expectation, spread.low, spread.high))) {
      break;
    }
    spread = {std::min(spread.low, value), std::max(spread.high, value), spread.seeds + 1};
  }
  return spread;
}

/// The statistic of the rows' lowest values, and that of their highest. Every statistic that may
/// have this rule rises with each value, so no choice of seeds leads outside.
Spread spread_of_summary(const Layout& layout, const Results& results,
                         const Expectation& expectation) {
  std::vector<double> lows;
  std::vector<double> highs;
  std::size_t seeds = 0;
  for (std::size_t row = 0; row < layout.rows.size(); ++row) {
    const std::vector<double> values =
        own_values(layout, results, expectation.measure, row, expectation.column);
    if (!values.empty()) {
      lows.push_back(*statistic("min", values));
      highs.push_back(*statistic("max", values));
      seeds = std::max(seeds, values.size());
    }
  }
  return {*statistic(expectation.summary, lows), *statistic(expectation.summary, highs), seeds};
}

Published judge_spread(const Layout& layout, const Results& results,
                       const Expectation& expectation) {
  const Spread spread = expectation.row ? spread_for(layout, results, expectation)
                                        : spread_of_summary(layout, results, expectation);
  const bool is_inside = range_meets(expectation, spread.low, spread.high);
  const int decimals = layout.measures[expectation.measure].decimals;
  return {expectation.value, is_inside ? Verdict::tie_spread : Verdict::differs,
          fmt::format("{:.{}f} to {:.{}f} over {} seeds", spread.low, decimals, spread.high,
                      decimals, spread.seeds)};
}

/// Whether it is a cell's value, and the aggregate alone does not settle it.
bool needs_spread(const Layout& layout, const Results& results, const Expectation& expectation) {
  if (expectation.rule.kind != Rule::Kind::tie_spread || !expectation.row) {
    return false;
  }
  const std::optional<double> ours = statistic(
      layout.aggregate,
      own_values(layout, results, expectation.measure, *expectation.row, expectation.column));
  return ours && !range_meets(expectation, *ours, *ours);
}

}  // namespace

std::vector<double> own_values(const Layout& layout, const Results& results, std::size_t measure,
                               std::size_t row, std::size_t column) {
  std::vector<double> values = values_by_seed(layout, results, measure, row, column);
  values.resize(values.size() < layout.rows[row].seeds ? 0 : layout.rows[row].seeds);
  return values;
}

Published judge(const Layout& layout, const Results& results, const Expectation& expectation,
                std::optional<double> ours) {
  const Rule& rule = expectation.rule;
  if (rule.kind == Rule::Kind::show) {
    return {expectation.value};
  }
  if (!ours) {
    return {expectation.value, Verdict::differs, "no result"};
  }
  if (rule.kind == Rule::Kind::tie_spread && !range_meets(expectation, *ours, *ours)) {
    return judge_spread(layout, results, expectation);
  }
  const auto verdict = [&](double low, double high, Verdict passing, std::string evidence) {
    return Published{expectation.value,
                     range_meets(expectation, low, high) ? passing : Verdict::differs,
                     std::move(evidence)};
  };
  switch (rule.kind) {
    case Rule::Kind::within:
      return verdict(*ours, *ours, Verdict::within, fmt::format("tolerance {}", rule.tolerance));
    case Rule::Kind::at_most:
      return verdict(*ours, infinity, Verdict::within, "an upper limit");
    case Rule::Kind::at_least:
      return verdict(-infinity, *ours, Verdict::within, "a lower limit");
    default:
      return verdict(*ours, *ours, Verdict::exact, "");
  }
}

std::vector<Cell> cells_to_settle(const Layout& layout, const Results& results) {
  std::set<Cell> cells;
  for (const Expectation& expectation : layout.expectations) {
    if (!needs_spread(layout, results, expectation)) {
      continue;
    }
    const Spread spread = spread_for(layout, results, expectation);
    const bool has_failed = results.contains({*expectation.row, expectation.column, spread.seeds});
    if (has_failed || range_meets(expectation, spread.low, spread.high)) {
      continue;
    }
    // Doubling keeps the rounds few, and each round may have to fill a distance matrix again.
    const std::size_t end = std::min(2 * spread.seeds, expectation.rule.max_seeds);
    for (std::size_t seed = spread.seeds; seed < end; ++seed) {
      cells.insert({*expectation.row, expectation.column, seed});
    }
  }
  return {cells.begin(), cells.end()};
}

std::vector<const Published*> published_in(const ScoreGrid& grid) {
  std::vector<const Published*> all;
  const auto add = [&](const std::optional<Published>& published) {
    if (published) {
      all.push_back(&*published);
    }
  };
  for (const std::vector<Entry>& line : grid.entries) {
    for (const Entry& entry : line) {
      add(entry.published);
    }
  }
  for (const std::vector<Summary>* summaries : {&grid.counts, &grid.statistics}) {
    for (const Summary& summary : *summaries) {
      std::for_each(summary.published.begin(), summary.published.end(), add);
    }
  }
  return all;
}

bool passes(const Outcome& outcome) {
  for (const ScoreGrid& grid : outcome.scores) {
    for (const Published* published : published_in(grid)) {
      if (published->verdict == Verdict::differs) {
        return false;
      }
    }
    for (const std::vector<Entry>& line : grid.entries) {
      if (std::any_of(line.begin(), line.end(),
                      [](const Entry& entry) { return entry.status == Status::failed; })) {
        return false;
      }
    }
  }
  return true;
}

}  // namespace genielab::experiment
