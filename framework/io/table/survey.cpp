#include "io/table/survey.hpp"

#include <map>
#include <optional>

#include "io/text.hpp"

namespace genielab::io {
namespace {

/// A survey stops at so many rows or at surveyed_bytes, but takes a few rows however long.
constexpr std::size_t surveyed_rows = 1000;
constexpr std::size_t fewest_surveyed_rows = 5;

/// Of equally common widths, the one that comes first.
std::size_t commonest_width(std::span<const Row> rows) {
  std::map<std::size_t, std::size_t> counts;
  for (const Row& row : rows) {
    ++counts[row.cells.size()];
  }
  std::size_t width = 0;
  for (const Row& row : rows) {
    width = counts[row.cells.size()] > counts[width] ? row.cells.size() : width;
  }
  return width;
}

}  // namespace

void Tally::add(std::string_view cell) {
  const Content content = content_of(cell);
  numbers += content == Content::number ? 1 : 0;
  texts += content == Content::text ? 1 : 0;
  missing += content == Content::missing ? 1 : 0;
  booleans += parse_boolean(cell).has_value() ? 1 : 0;
}

Tally tally_of(const Row& row) {
  Tally tally;
  for (const Cell& cell : row.cells) {
    tally.add(cell.raw());
  }
  return tally;
}

std::vector<std::string> Survey::first_cells() const {
  std::vector<std::string> cells;
  for (const Row& row : typical_rows()) {
    cells.emplace_back(row.at(0));
  }
  return cells;
}

bool Survey::has_lists() const {
  const auto is_bracketed_list = [](const Cell& cell) {
    return cell.raw().ends_with(']') && is_list(cell.raw());
  };
  return !rows.empty() &&
         std::any_of(rows.back().cells.begin(), rows.back().cells.end(), is_bracketed_list);
}

Survey survey_with(const Input& input, std::string_view text, char delimiter) {
  Survey survey{delimiter, text};
  std::vector<Row>& rows = survey.rows;
  RowReader reader(input, text, delimiter);
  for (Row row; rows.size() < surveyed_rows && reader.next(row);) {
    rows.push_back(std::move(row));
    row = {};
    const std::size_t bytes = rows.back().start - rows.front().start;
    if (rows.size() >= fewest_surveyed_rows && bytes > surveyed_bytes) {
      break;
    }
  }
  const auto numeric = std::find_if(rows.begin(), rows.end(),
                                    [](const Row& row) { return tally_of(row).numbers > 0; });
  survey.first_typical = numeric == rows.end() ? 0 : numeric - rows.begin();
  survey.width = commonest_width(survey.typical_rows());
  for (const Row& row : survey.typical_rows()) {
    survey.rectangular = survey.rectangular && row.cells.size() == survey.width;
    survey.columns.resize(std::max(survey.columns.size(), row.cells.size()));
    for (std::size_t column = 0; column < row.cells.size(); ++column) {
      survey.columns[column].add(row.at(column));
    }
  }
  for (const Tally& column : survey.columns) {
    survey.total.numbers += column.numbers;
    survey.total.texts += column.texts;
    survey.total.booleans += column.booleans;
  }
  return survey;
}

std::optional<char> take_declared_delimiter(std::string_view& text) {
  std::string_view rest = text;
  const std::string_view first = take_line(rest);
  if (first.size() != 5 || !first.starts_with("sep=")) {
    return std::nullopt;
  }
  text = rest;
  return first.back();
}

}  // namespace genielab::io
