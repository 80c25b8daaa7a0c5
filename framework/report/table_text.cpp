// Tables for a terminal and as CSV.
#include <fmt/format.h>

#include <algorithm>

#include "io/csv.hpp"
#include "report/escape.hpp"
#include "report/table.hpp"

namespace genielab::report {
namespace {

/// How one column of a table lines up.
struct Alignment {
  std::size_t width = 0;
  /// Numbers go to the right, and words to the left.
  bool right = false;
};

std::vector<Alignment> alignments_of(const Table& table) {
  std::vector<Alignment> alignments{{text_width(table.corner)}};
  const std::vector<bool> numeric = numeric_columns(table);
  for (std::size_t column = 0; column < table.columns.size(); ++column) {
    alignments.push_back({text_width(table.columns[column]), numeric[column]});
  }
  for (const TableRow& row : table.rows) {
    alignments[0].width = std::max(alignments[0].width, text_width(row.name));
    for (std::size_t index = 0; index < row.cells.size(); ++index) {
      Alignment& alignment = alignments[index + 1];
      alignment.width = std::max(alignment.width, text_width(row.cells[index].text));
    }
  }
  return alignments;
}

std::string aligned_cell(const TableCell& cell, const Alignment& alignment) {
  const std::string padding(alignment.width - text_width(cell.text), ' ');
  const std::string text = escape_terminal(cell.text);
  return (alignment.right ? padding + text : text + padding) + (cell.best ? "* " : "  ");
}

std::string aligned_line(const TableRow& row, const std::vector<Alignment>& alignments) {
  std::string line = aligned_cell({row.name}, alignments[0]);
  for (std::size_t index = 0; index < row.cells.size(); ++index) {
    line += aligned_cell(row.cells[index], alignments[index + 1]);
  }
  line.erase(line.find_last_not_of(' ') + 1);
  return line + '\n';
}

TableRow header_of(const Table& table) {
  TableRow header{table.corner};
  for (const std::string& column : table.columns) {
    header.cells.push_back({column});
  }
  return header;
}

std::string csv_line(const TableRow& row) {
  std::string line = io::csv_field(row.name);
  for (const TableCell& cell : row.cells) {
    line += ',';
    if (cell.number) {
      line += fmt::format("{}", *cell.number);
    } else if (cell.text != "-") {
      line += io::csv_field(cell.text);
    }
  }
  return line + '\n';
}

}  // namespace

std::string table_as_text(const Table& table) {
  const std::vector<Alignment> alignments = alignments_of(table);
  std::size_t width = 0;
  for (const Alignment& alignment : alignments) {
    width += alignment.width + 2;
  }
  const std::string rule = std::string(width - 2, '-') + '\n';
  std::string text = escape_terminal(table.title) + '\n';
  text += aligned_line(header_of(table), alignments) + rule;
  for (const TableRow& row : table.rows) {
    text += (row.starts_section ? rule : "") + aligned_line(row, alignments);
  }
  for (const std::string& note : table.notes) {
    text += escape_terminal(note) + '\n';
  }
  return text;
}

std::string table_as_csv(const Table& table) {
  std::string text = csv_line(header_of(table));
  for (const TableRow& row : table.rows) {
    text += csv_line(row);
  }
  return text;
}

}  // namespace genielab::report
