#include "io/table/survey.hpp"

#include <algorithm>
#include <cstddef>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "io/text.hpp"

namespace genielab::io {
namespace {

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

std::vector<double> numbers_in(const Row& row, std::size_t first) {
  std::vector<double> numbers;
  for (std::size_t column = first; column < row.cells.size(); ++column) {
    if (const std::optional<double> number = any_number(row.at(column))) {
      numbers.push_back(*number);
    }
  }
  return numbers;
}

std::size_t count_fractions(const Row& row) {
  return std::ranges::count_if(row.cells, [](const Cell& cell) {
    return cell.raw().find_first_of(".,") != std::string_view::npos && is_number(cell.raw());
  });
}

bool has_list(const Row& row) {
  return std::ranges::any_of(
      row.cells, [](const Cell& cell) { return cell.raw().ends_with(']') && is_list(cell.raw()); });
}

std::vector<std::string> cells_of(std::span<const Row> rows, std::size_t column) {
  std::vector<std::string> cells;
  for (const Row& row : rows) {
    cells.emplace_back(row.at(column));
  }
  return cells;
}

Survey survey_with(const Input& input, std::string_view text, char delimiter) {
  Survey survey{delimiter, text};
  std::vector<Row>& rows = survey.rows;
  RowReader reader(input, text, delimiter);
  for (Row row; rows.size() < surveyed_rows && reader.next(row);) {
    if (rows.empty() && !reader.comments().empty()) {
      survey.comment = reader.comments().back();
    }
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

std::vector<Row> rows_at_both_ends(const Input& input, const Survey& survey) {
  std::string_view end(survey.rows.back().start, survey.text.end());
  end = end.substr(end.size() - std::min(end.size(), surveyed_bytes / 16));
  take_line(end);
  std::vector<Row> rows = survey_with(input, end, survey.delimiter).rows;
  rows.insert(rows.begin(), survey.typical_rows().begin(), survey.typical_rows().end());
  return rows;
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
