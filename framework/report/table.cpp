#include "report/table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "experiment/config/layout.hpp"
#include "experiment/outcome/measures.hpp"
#include "experiment/outcome/statistics.hpp"
#include "experiment/outcome/verdicts.hpp"

namespace genielab::report {
namespace {

using experiment::Entry;
using experiment::Outcome;
using experiment::ScoreGrid;
using experiment::Status;
using experiment::Summary;

constexpr const char* summary_suffix = "-summary";
constexpr const char* differences_suffix = "-differences";
constexpr const char* check_suffix = "-check";

TableCell number_or_dash(std::optional<double> value, int decimals) {
  return {value ? fmt::format("{:.{}f}", *value, decimals) : "-", value};
}

TableCell cell_for_entry(const Entry& entry, int decimals) {
  switch (entry.status) {
    case Status::done:
    case Status::excluded:
      return number_or_dash(entry.value, decimals);
    case Status::not_applicable:
      return {"n/a"};
    default:
      return {std::string(name_of(entry.status))};
  }
}

void mark_best(TableRow& row, bool higher_is_better, int decimals) {
  std::multimap<double, TableCell*> by_merit;
  for (TableCell& cell : row.cells) {
    if (cell.number) {
      const double shown = experiment::rounded(*cell.number, decimals);
      by_merit.emplace(higher_is_better ? -shown : shown, &cell);
    }
  }
  for (const auto& [merit, cell] : by_merit) {
    cell->best = by_merit.size() > 1 && merit == by_merit.begin()->first;
  }
}

TableRow row_for_summary(std::string name, const Summary& summary, int decimals) {
  TableRow row{std::move(name)};
  for (const std::optional<double> value : summary.values) {
    row.cells.push_back(number_or_dash(value, decimals));
  }
  mark_best(row, summary.higher_is_better, decimals);
  return row;
}

std::string count_title(const ScoreGrid& grid, const Summary& count) {
  return fmt::format("{} {}", grid.measure.title, count.name);
}

/// As the paper has them.
std::string statistic_title(const Summary& statistic) {
  const std::map<std::string, std::string> titles{
      {"min", "Min"}, {"q1", "Q1"},     {"median", "Median"}, {"q3", "Q3"},
      {"max", "Max"}, {"mean", "Mean"}, {"sd", "St.Dev."}};
  return titles.at(statistic.name);
}

std::string seeds_phrase(const Outcome& outcome, const ScoreGrid& grid) {
  const auto [fewest, most] = std::minmax_element(
      outcome.rows.begin(), outcome.rows.end(),
      [](const experiment::Row& a, const experiment::Row& b) { return a.seeds < b.seeds; });
  if (most->seeds == 1) {
    return "one seed";
  }
  return fewest->seeds == most->seeds
             ? fmt::format("{} over {} seeds", grid.aggregate, most->seeds)
             : fmt::format("{} over {} to {} seeds", grid.aggregate, fewest->seeds, most->seeds);
}

void add_check_row(Table& table, const std::string& name, std::size_t column,
                   const Outcome& outcome, std::optional<double> ours,
                   const std::optional<experiment::Published>& published, int decimals) {
  if (published) {
    table.rows.push_back({name,
                          {{outcome.columns[column].name},
                           number_or_dash(ours, decimals),
                           number_or_dash(published->value, decimals),
                           {std::string(name_of(published->verdict))},
                           {published->evidence}}});
  }
}

std::string verdict_counts(const ScoreGrid& grid) {
  std::map<experiment::Verdict, std::size_t> counts;
  for (const experiment::Published* published : experiment::published_in(grid)) {
    ++counts[published->verdict];
  }
  if (counts.size() > counts.count(experiment::Verdict::unchecked)) {
    counts.try_emplace(experiment::Verdict::differs);
  }
  std::string text;
  for (const auto& [verdict, count] : counts) {
    text += fmt::format("{}{} {}", text.empty() ? "Verdicts: " : ", ", count, name_of(verdict));
  }
  return text + ".";
}

}  // namespace

std::vector<bool> numeric_columns(const Table& table) {
  std::vector<bool> numeric(table.columns.size());
  for (const TableRow& row : table.rows) {
    for (std::size_t column = 0; column < row.cells.size(); ++column) {
      numeric[column] = numeric[column] || row.cells[column].number;
    }
  }
  return numeric;
}

Table score_table(const Outcome& outcome, const ScoreGrid& grid) {
  const experiment::Measure& measure = grid.measure;
  Table table{measure.name, fmt::format("{}, {}", measure.title, seeds_phrase(outcome, grid)),
              "dataset", experiment::names_in(outcome.columns)};
  for (std::size_t index = 0; index < outcome.rows.size(); ++index) {
    const experiment::Row& dataset = outcome.rows[index];
    TableRow& row = table.rows.emplace_back(TableRow{dataset.name});
    for (const Entry& entry : grid.entries[index]) {
      row.cells.push_back(cell_for_entry(entry, measure.decimals));
    }
    mark_best(row, measure.is_agreement, measure.decimals);
    if (!dataset.note.empty()) {
      table.notes.push_back(fmt::format("{}: {}", dataset.name, dataset.note));
    }
  }
  for (const Summary& count : grid.counts) {
    table.rows.push_back(row_for_summary(count_title(grid, count), count, 0));
    table.rows.back().starts_section = &count == &grid.counts.front();
  }
  return table;
}

Table summary_table(const Outcome& outcome, const ScoreGrid& grid) {
  Table table{grid.measure.name + summary_suffix,
              fmt::format("{}, summary over {} data sets", grid.measure.title, outcome.rows.size()),
              "statistic", experiment::names_in(outcome.columns)};
  for (const Summary& statistic : grid.statistics) {
    table.rows.push_back(
        row_for_summary(statistic_title(statistic), statistic, grid.measure.decimals));
  }
  if (table.rows.empty() || outcome.columns.size() < 2 || grid.ranked_rows == 0) {
    return table;
  }
  table.rows.push_back(row_for_summary("Mean rank", {"", false, grid.mean_ranks}, 2));
  table.rows.back().starts_section = true;
  if (grid.ranked_rows < outcome.rows.size()) {
    table.notes.push_back(fmt::format(
        "Each statistic is over the data sets for which its method has a value. The ranks are "
        "over the {} for which all have one.",
        grid.ranked_rows));
  }
  return table;
}

Table differences_table(const Outcome& outcome, const ScoreGrid& grid) {
  Table table{grid.measure.name + differences_suffix,
              fmt::format("{}, difference from the best method", grid.measure.title),
              "method",
              {"mean", "low", "high", "pairs", "verdict"}};
  if (!grid.differences) {
    return table;
  }
  const int decimals = grid.measure.decimals;
  for (const auto& [column, mean, margin, pairs] : grid.differences->columns) {
    std::string verdict = column == grid.differences->best ? "best" : "not clear";
    if (std::abs(mean) > margin) {
      verdict = (mean < 0) == grid.measure.is_agreement ? "worse" : "better";
    }
    table.rows.push_back({outcome.columns[column].name,
                          {number_or_dash(mean, decimals),
                           number_or_dash(mean - margin, decimals),
                           number_or_dash(mean + margin, decimals),
                           whole_cell(pairs),
                           {verdict}}});
  }
  table.notes.push_back(fmt::format(
      "From low to high is a 95% confidence interval by Student's t, with values paired by {}. It "
      "does not allow for the number of methods compared.",
      outcome.rows.size() > 1 ? "data set" : "seed"));
  return table;
}

Table check_table(const Outcome& outcome, const ScoreGrid& grid) {
  const int decimals = grid.measure.decimals;
  Table table{grid.measure.name + check_suffix,
              fmt::format("{} against the published values", grid.measure.title),
              "dataset",
              {"method", "ours", "published", "verdict", "evidence"}};
  const std::size_t columns = outcome.columns.size();
  for (std::size_t row = 0; row < outcome.rows.size(); ++row) {
    for (std::size_t column = 0; column < columns; ++column) {
      const Entry& entry = grid.entries[row][column];
      add_check_row(table, outcome.rows[row].name, column, outcome, entry.value, entry.published,
                    decimals);
    }
  }
  const auto add_summary = [&](const std::string& name, const Summary& summary, int shown) {
    for (std::size_t column = 0; column < columns; ++column) {
      add_check_row(table, name, column, outcome, summary.values[column], summary.published[column],
                    shown);
    }
  };
  for (const Summary& count : grid.counts) {
    add_summary(count_title(grid, count), count, 0);
  }
  for (const Summary& statistic : grid.statistics) {
    add_summary(statistic_title(statistic), statistic, decimals);
  }
  if (!grid.source.empty()) {
    table.notes.push_back(fmt::format("Published values: {}.", grid.source));
  }
  table.notes.push_back(verdict_counts(grid));
  return table;
}

std::vector<Table> tables_of(const Outcome& outcome) {
  std::vector<Table> tables;
  for (const ScoreGrid& grid : outcome.scores) {
    for (const auto make : {score_table, summary_table, differences_table, check_table}) {
      if (Table table = make(outcome, grid); !table.rows.empty()) {
        tables.push_back(std::move(table));
      }
    }
  }
  return tables;
}

std::vector<std::string> all_table_names() {
  std::vector<std::string> names;
  for (const experiment::Measure& measure : experiment::all_measures()) {
    names.insert(names.end(), {measure.name, measure.name + summary_suffix,
                               measure.name + differences_suffix, measure.name + check_suffix});
  }
  return names;
}

}  // namespace genielab::report
