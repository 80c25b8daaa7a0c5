#include "report/sweep_text.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "objects/joined.hpp"
#include "report/escape.hpp"
#include "report/table.hpp"

namespace genielab::report {
namespace {

using experiment::Verdict;

/// Longer lists are left to the files in the results folder.
constexpr std::size_t longest_printed_list = 50;

/// The verdict of each cell, in the shape of the score table. No rows if none was checked.
Table verdict_grid(const experiment::Outcome& outcome, const experiment::ScoreGrid& grid) {
  Table table{"", fmt::format("{}, verdicts", grid.measure.title), "dataset",
              experiment::names_in(outcome.columns)};
  for (std::size_t index = 0; index < outcome.rows.size(); ++index) {
    TableRow row{outcome.rows[index].name};
    bool any = false;
    for (const experiment::Entry& entry : grid.entries[index]) {
      const bool is_checked = entry.published && entry.published->verdict != Verdict::unchecked;
      row.cells.push_back({std::string(is_checked ? name_of(entry.published->verdict) : "-")});
      any = any || is_checked;
    }
    if (any) {
      table.rows.push_back(std::move(row));
    }
  }
  return table;
}

std::string checks_as_text(const experiment::Outcome& outcome, const experiment::ScoreGrid& grid) {
  Table details = check_table(outcome, grid);
  if (details.rows.empty()) {
    return "";
  }
  const std::size_t column = std::find(details.columns.begin(), details.columns.end(), "verdict") -
                             details.columns.begin();
  const auto leave_out = [&](Verdict verdict) {
    std::erase_if(details.rows,
                  [&](const TableRow& row) { return row.cells[column].text == name_of(verdict); });
  };
  std::string text;
  if (const Table verdicts = verdict_grid(outcome, grid); !verdicts.rows.empty()) {
    text = table_as_text(verdicts) + '\n';
    leave_out(Verdict::exact);
  }
  if (details.rows.size() > longest_printed_list) {
    leave_out(Verdict::unchecked);
    details.notes.push_back(fmt::format("tables/{}.csv lists them all.", details.name));
  }
  if (details.rows.empty()) {
    return text + escape_terminal(objects::joined(details.notes, " ")) + "\n\n";
  }
  return text + table_as_text(details) + '\n';
}

/// One line for each method and cause.
std::string gaps_as_text(const experiment::Outcome& outcome) {
  std::map<std::pair<std::size_t, std::string>, std::vector<std::string>> rows_by_gap;
  const experiment::ScoreGrid& grid = outcome.scores.front();
  for (std::size_t row = 0; row < outcome.rows.size(); ++row) {
    for (std::size_t column = 0; column < outcome.columns.size(); ++column) {
      if (const experiment::Entry& entry = grid.entries[row][column]; !entry.message.empty()) {
        rows_by_gap[{column, fmt::format("{}: {}", name_of(entry.status), entry.message)}]
            .push_back(outcome.rows[row].name);
      }
    }
  }
  std::string text;
  for (const auto& [gap, rows] : rows_by_gap) {
    text += escape_terminal(fmt::format("{} on {}: {}", outcome.columns[gap.first].name,
                                        objects::joined(rows, ", "), gap.second));
    text += '\n';
  }
  return text;
}

Table seeds_done_table(const experiment::Layout& layout, std::span<const experiment::Cell> cells,
                       const experiment::Results& stored) {
  std::map<std::pair<std::size_t, std::size_t>, std::pair<std::size_t, std::size_t>> done_of_all;
  for (const experiment::Cell& cell : cells) {
    auto& [done, all] = done_of_all[{cell.row, cell.column}];
    done += stored.count(cell);
    ++all;
  }
  Table table{"", "Seeds already done", "dataset", experiment::names_in(layout.columns)};
  for (std::size_t row = 0; row < layout.rows.size(); ++row) {
    table.rows.push_back({layout.rows[row].name});
    for (std::size_t column = 0; column < layout.columns.size(); ++column) {
      const auto [done, all] = done_of_all[{row, column}];
      table.rows.back().cells.push_back({all == 0 ? "-" : fmt::format("{}/{}", done, all)});
    }
  }
  return table;
}

}  // namespace

std::string outcome_as_text(const experiment::Outcome& outcome) {
  std::string text;
  for (const experiment::ScoreGrid& grid : outcome.scores) {
    for (const Table& table : {score_table(outcome, grid), summary_table(outcome, grid)}) {
      text += table.rows.empty() ? "" : table_as_text(table) + '\n';
    }
    text += checks_as_text(outcome, grid);
  }
  return text + gaps_as_text(outcome) +
         (outcome.columns.size() > 1 ? "* marks the best of its row.\n" : "");
}

std::string plan_as_text(const experiment::Layout& layout, std::span<const experiment::Cell> cells,
                         const experiment::Results& stored) {
  Table datasets{"", "Data sets", "dataset", {"metric", "objects", "k", "seeds"}};
  for (const experiment::Row& row : layout.rows) {
    datasets.rows.push_back(
        {row.name,
         {{row.metric}, whole_cell(row.objects), whole_cell(row.clusters), whole_cell(row.seeds)}});
  }
  Table methods{"", "Methods", "method", {"settings"}};
  for (const experiment::Column& column : layout.columns) {
    methods.rows.push_back({column.name, {{column.settings}}});
  }
  return fmt::format("{}\n{}\n{}\n{} cells: {} already done, {} to run\n", table_as_text(datasets),
                     table_as_text(methods), table_as_text(seeds_done_table(layout, cells, stored)),
                     cells.size(), stored.size(), cells.size() - stored.size());
}

std::string tally_as_text(const experiment::Tally& tally, std::string_view noun) {
  std::string text = fmt::format("{} {}: {} already done, {} computed", tally.cells(), noun,
                                 tally.stored, tally.computed);
  if (tally.not_applicable > 0) {
    text += fmt::format("; {} not applicable", tally.not_applicable);
  }
  return tally.failed > 0 ? fmt::format("{}; {} failed", text, tally.failed) : text;
}

std::string verification_as_text(const experiment::Verification& verification) {
  std::string text;
  for (const std::string& line : verification.other_code) {
    text += fmt::format("note: {}\n", escape_terminal(line));
  }
  for (const std::string& line : verification.differences) {
    text += escape_terminal(line) + '\n';
  }
  if (verification.failed_cells > 0) {
    text +=
        fmt::format("note: {} of the cells failed, as they did in the run, and have no result\n",
                    verification.failed_cells);
  }
  if (verification.cells_of_other_work > 0) {
    text +=
        fmt::format("note: with this code, {} of the cells take another number of evaluations\n",
                    verification.cells_of_other_work);
  }
  if (!verification.resting_on_c_library.empty()) {
    text += escape_terminal(fmt::format("note: the C library decides the last bit of {}, so "
                                        "another system may get other results there",
                                        objects::joined(verification.resting_on_c_library, ", "))) +
            '\n';
  }
  if (verification.differences.empty()) {
    return text + fmt::format("verified: every partition and score of the {} cells is identical\n",
                              verification.cells);
  }
  return text + fmt::format("not verified: {} of {} cells differ; other differences: {}\n",
                            verification.differing_cells, verification.cells,
                            verification.differences.size() - verification.differing_cells);
}

}  // namespace genielab::report
