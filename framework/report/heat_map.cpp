#include "report/heat_map.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "experiment/outcome/verdicts.hpp"
#include "report/figures/axis.hpp"

namespace genielab::report {
namespace {

using experiment::Verdict;

std::string_view verdict_mark(Verdict verdict) {
  switch (verdict) {
    case Verdict::exact:
      return "=";
    case Verdict::tie_spread:
      return "~";
    case Verdict::within:
      return "≈";
    case Verdict::differs:
      return "≠";
    case Verdict::unchecked:
      break;
  }
  return "cf.";
}

void add_published(CellDetail& detail, const std::optional<experiment::Published>& published,
                   int decimals) {
  if (!published) {
    return;
  }
  const auto& [value, verdict, evidence] = *published;
  detail.lines.push_back({fmt::format("{} {:.{}f}", verdict_mark(verdict), value, decimals),
                          verdict == Verdict::differs});
  detail.tooltip = fmt::format("Published {}: {}{}{}", value, experiment::name_of(verdict),
                               evidence.empty() ? "" : "; ", evidence);
}

void add_spread(CellDetail& detail, const std::vector<double>& values, int decimals) {
  Extent spread;
  for (const double value : values) {
    spread.include(value);
  }
  const std::string low = fmt::format("{:.{}f}", spread.low, decimals);
  const std::string high = fmt::format("{:.{}f}", spread.high, decimals);
  if (!spread.empty() && low != high) {
    detail.lines.push_back({fmt::format("{}–{}", low, high)});
  }
}

/// Deeper is better. Costs differ too much between data sets to share a scale.
double heat_of(const experiment::ScoreGrid& grid, std::size_t row, double value) {
  if (grid.measure.is_agreement) {
    return std::pow(std::max(value, 0.0), 3);  // most scores are high, so spread those
  }
  Extent costs;
  for (const experiment::Entry& entry : grid.entries[row]) {
    costs.include(entry.value.value_or(value));
  }
  return value > 0 ? costs.low / value : 1;
}

CellDetail entry_detail(const experiment::ScoreGrid& grid, std::size_t row, std::size_t column) {
  const experiment::Entry& entry = grid.entries[row][column];
  CellDetail detail{.heat = entry.value ? heat_of(grid, row, *entry.value) : 0,
                    .tooltip = entry.message};
  add_published(detail, entry.published, grid.measure.decimals);
  add_spread(detail, entry.values, grid.measure.decimals);
  return detail;
}

CellDetail summary_detail(const std::vector<experiment::Summary>& summaries, std::size_t row,
                          std::size_t column, int decimals) {
  CellDetail detail;
  if (row < summaries.size() && column < summaries[row].published.size()) {
    add_published(detail, summaries[row].published[column], decimals);
  }
  return detail;
}

std::vector<std::string> heat_map_key(const experiment::ScoreGrid& grid) {
  std::vector<std::string> notes{fmt::format(
      "Deeper blue is {}, and the best of each row is in bold. Where seeds disagree, their lowest "
      "and highest values are shown.",
      grid.measure.is_agreement ? "higher" : "nearer to the lowest of the row")};
  if (!experiment::published_in(grid).empty()) {
    notes.emplace_back(
        "Published values follow their verdict: = exact, ~ within the spread that ties cause, "
        "≈ within the tolerance, ≠ differs, cf. not checked.");
  }
  return notes;
}

/// The notes of the table of checks, which is folded away, name the source and count the verdicts.
void add_verdicts(Page& page, const Table& checks, const experiment::ScoreGrid& grid) {
  const std::vector<const experiment::Published*> published = experiment::published_in(grid);
  if (published.empty()) {
    return;
  }
  std::string text;
  for (const std::string& note : checks.notes) {
    text += (text.empty() ? "" : " ") + note;
  }
  if (std::any_of(published.begin(), published.end(),
                  [](const auto* value) { return value->verdict == Verdict::differs; })) {
    page.alert(text);
  } else {
    page.paragraph(text);
  }
}

}  // namespace

void add_score_tables(Page& page, const experiment::Outcome& outcome,
                      const experiment::ScoreGrid& grid) {
  const Table checks = check_table(outcome, grid);
  add_verdicts(page, checks, grid);
  Table scores = score_table(outcome, grid);
  const std::vector<std::string> key = heat_map_key(grid);
  scores.notes.insert(scores.notes.begin(), key.begin(), key.end());
  page.table(scores, [&](std::size_t row, std::size_t column) {
    return row < grid.entries.size()
               ? entry_detail(grid, row, column)
               : summary_detail(grid.counts, row - grid.entries.size(), column, 0);
  });
  page.table(summary_table(outcome, grid), [&](std::size_t row, std::size_t column) {
    return summary_detail(grid.statistics, row, column, grid.measure.decimals);
  });
  page.table(differences_table(outcome, grid));
  page.folded_table(checks);
}

}  // namespace genielab::report
