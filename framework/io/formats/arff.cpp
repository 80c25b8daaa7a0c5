// Weka's ARFF: attributes with names and types, and then a row for each instance, dense or sparse.
// The rows are rewritten as CSV, each on its line, and read as a table with the declared columns.
#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "io/formats/readers.hpp"
#include "io/guesses/guesses.hpp"
#include "io/table/column_list.hpp"
#include "io/table/table.hpp"
#include "io/text.hpp"

namespace genielab::io {
namespace {

/// Takes one value, in quotes or up to one of `stops`.
std::string take_arff_value(std::string_view& line, std::string_view stops) {
  line = trim(line);
  const char quote = line.starts_with('\'') || line.starts_with('"') ? line[0] : 0;
  if (quote == 0) {
    const std::string_view value = line.substr(0, line.find_first_of(stops));
    line.remove_prefix(value.size());
    return std::string(trim(value));
  }
  std::string value;
  std::size_t at = 1;
  for (; at < line.size() && line[at] != quote; ++at) {
    const bool escape = line[at] == '\\' && at + 1 < line.size();
    const bool control = escape && std::string_view("nrt").find(line[at + 1]) != line.npos;
    at += escape ? 1 : 0;
    value += control ? ' ' : line[at];
  }
  line.remove_prefix(std::min(at + 1, line.size()));
  return value;
}

/// Up to a comment or a closing brace. Weka takes blanks for commas, and other writers leave values
/// with spaces unquoted.
std::vector<std::string> split_arff_values(std::string_view line, bool at_blanks) {
  std::vector<std::string> values;
  for (line = trim(line); !line.empty() && line[0] != '%' && line[0] != '}' && line[0] != '{';
       line = trim(line)) {
    values.push_back(take_arff_value(line, at_blanks ? ", \t%}" : ",%}"));
    line = trim(line);
    line.remove_prefix(line.starts_with(',') ? 1 : 0);
  }
  return values;
}

struct Attribute {
  std::string name;
  bool numeric = false;
  /// Of a nominal attribute.
  std::vector<std::string> values;
};

Attribute parse_attribute(const Input& input, std::string_view line) {
  const char* const place = line.data();
  take_word(line);
  Attribute attribute{take_arff_value(line, " \t{")};
  line = trim(line);
  if (line.starts_with('{')) {
    attribute.values = split_arff_values(line.substr(1), line.find(',') == line.npos);
    return attribute;
  }
  const std::string type = lower_case(line.substr(0, line.find_first_of(" \t[(%")));
  attribute.numeric = is_one_of(type, {"numeric", "real", "integer"});
  if (!attribute.numeric && type != "string" && type != "date") {
    input.refuse(place, "the type {} is not read; {}", excerpt(type),
                 type == "relational"
                     ? "give one series a row, as in the files for single dimensions"
                     : "declare numeric, string, date or a list of values");
  }
  return attribute;
}

/// `{1 x, 3 y}`: what is left out is 0, or the first of the declared values.
std::vector<std::string> expand_sparse_row(const Input& input, std::string_view line,
                                           std::span<const Attribute> attributes) {
  std::vector<std::string> values;
  for (const Attribute& attribute : attributes) {
    values.push_back(attribute.values.empty() ? "0" : attribute.values[0]);
  }
  const std::vector<std::string> items = split_arff_values(line.substr(1), true);
  for (std::size_t item = 0; item < items.size(); item += 2) {
    const std::uint64_t index = parse_count(items[item]).value_or(values.size());
    if (index >= values.size() || item + 1 == items.size()) {
      input.refuse(line.data(), "{} should be an index below {} and have a value; mend the row",
                   excerpt(items[item]), values.size());
    }
    values[index] = items[item + 1];
  }
  return values;
}

void append_arff_row(const Input& input, std::string_view line,
                     std::span<const Attribute> attributes, std::string& csv) {
  const auto commas = static_cast<std::size_t>(std::ranges::count(line, ','));
  const auto is_special = [](char letter) {
    return letter <= '\'' || letter == '[' || letter >= '{';
  };
  if (commas + 1 == attributes.size() && std::ranges::none_of(line, is_special)) {
    csv += line;
    return;
  }
  std::vector<std::string> values =
      line[0] == '{' ? expand_sparse_row(input, line, attributes) : split_arff_values(line, false);
  if (values.size() != attributes.size()) {
    values = split_arff_values(line, true);
  }
  if (values.size() != attributes.size()) {
    input.refuse(line.data(), "the row has {} for {}; mend it", counted(values.size(), "value"),
                 counted(attributes.size(), "attribute"));
  }
  for (const std::string& value : values) {
    const bool plain = !value.empty() && value.find_first_of(",\"#[") == value.npos;
    csv += &value == values.data() ? "" : ",";
    csv += plain ? "" : "\"";
    for (const char letter : value) {
      csv.append(letter == '"' ? 2 : 1, letter);
    }
    csv += plain ? "" : "\"";
  }
}

/// Nominal attributes are no numbers, unless most are coded so, as in data of 0 and 1. Beside
/// numeric ones the class, which Weka puts last, never is.
void declare_types(Input& input, std::span<const Attribute> attributes, Layout& layout) {
  const std::size_t numeric = std::ranges::count_if(attributes, &Attribute::numeric);
  Columns numbers;
  Columns coded;
  bool only_bits = true;
  for (std::size_t column = 0; column < attributes.size(); ++column) {
    const auto& [name, is_numeric, values] = attributes[column];
    const bool is_class =
        numeric > 0 && (column + 1 == attributes.size() || suggests(name, Sense::label));
    layout.names.push_back(name);
    layout.types.push_back(is_numeric ? ColumnType::numbers : ColumnType::text);
    if (is_numeric) {
      numbers.push_back(column);
    } else if (!values.empty() && std::ranges::all_of(values, is_number) && !is_class) {
      coded.push_back(column);
      only_bits = only_bits && values.size() <= 2;
    }
  }
  if (coded.empty() || input.is_for("gower")) {
    return;
  }
  const bool codes_count = coded.size() > (numeric > 0 ? numeric : attributes.size() / 2);
  if (codes_count) {
    input.guess(rules::coded_nominals);
    for (const std::size_t column : coded) {
      layout.types[column] = ColumnType::numbers;
    }
  }
  if (input.options.columns || (numeric == 0 && (only_bits || !codes_count))) {
    return;
  }
  Columns otherwise;
  std::ranges::merge(numbers, codes_count && numeric > 0 ? Columns() : coded,
                     std::back_inserter(otherwise));
  input.warn(
      nullptr,
      "the numbers in the nominal {} are {}; settle it with {}, or compare categories with {}",
      list_columns(layout, coded), codes_count ? "clustered" : "left out",
      input.flag(&ReadOptions::columns, spell_columns(layout, otherwise)),
      input.options.spell("metric", "gower"));
}

bool starts_with_keyword(std::string_view line, std::string_view keyword) {
  return is_one_of(take_word(line), {keyword});
}

}  // namespace

bool is_arff(const Input& input) {
  return starts_with_keyword(first_content(input.body(), "%#"), "@relation");
}

Dataset read_arff(Input& input) {
  std::string_view rest = input.body();
  std::vector<Attribute> attributes;
  for (auto line = take_content(rest, "%#"); !starts_with_keyword(line, "@data");
       line = take_content(rest, "%#")) {
    if (line.empty()) {
      input.refuse(nullptr, "ARFF should have a line \"@data\"; check that the file is whole");
    }
    if (starts_with_keyword(line, "@attribute")) {
      attributes.push_back(parse_attribute(input, line));
    } else if (starts_with_keyword(line, "@frequency")) {
      input.refuse(nullptr,
                   "it is a .tsf file of forecasts, which is not read; write one series a row");
    }
  }
  if (attributes.empty() || first_content(rest, "%").empty()) {
    input.refuse_as_empty();
  }
  if (first_content(rest, "%").starts_with('{')) {
    const auto rows = static_cast<std::size_t>(std::ranges::count(rest, '\n'));
    input.require_room(12.0 * rows * attributes.size(),
                       counted(rows, "dense row") + " of " + counted(attributes.size(), "value"));
  }
  std::string csv(input.line_of(rest.data()) - 1, '\n');
  csv.reserve(csv.size() + rest.size() + 1);
  for (; !rest.empty(); csv += '\n') {
    if (const std::string_view line = trim(take_line(rest)); !line.empty() && line[0] != '%') {
      append_arff_row(input, line, attributes, csv);
    }
  }
  input.rewrite(std::move(csv));
  input.notes.emplace_back("ARFF");
  const Survey survey = survey_with(input, input.text, ',');
  if (survey.rows.empty()) {
    input.refuse_as_empty();
  }
  Layout layout{',', input.text, survey.rows, {}, {}, true};
  declare_types(input, attributes, layout);
  return read_table(input, input.text, layout, guess_row_shape(input, survey));
}

}  // namespace genielab::io
