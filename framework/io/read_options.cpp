#include "io/read_options.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "io/csv.hpp"
#include "io/decode.hpp"
#include "io/signatures.hpp"
#include "io/table/numbers.hpp"
#include "io/table/rows.hpp"
#include "io/text.hpp"
#include "objects/errors.hpp"
#include "objects/nearest_name.hpp"

namespace genielab::io {
namespace {

std::vector<ReadOption> all_read_options() {
  using Options = ReadOptions;
  return {
      {&Options::input, "input", "KIND", "What the objects are",
       objects::names_of(objects::all_kinds)},
      {&Options::format, "format", "FORMAT", "How the file is laid out", format_names()},
      {&Options::id_column, "id_column", "COLUMN",
       "The column that names the objects, by name or position from 1"},
      {&Options::columns, "columns", "LIST",
       "The columns to cluster, such as x,y or 2-5, one of text, or the value of pairs"},
      {&Options::truth_column, "truth_column", "COLUMN", "The column of reference labels"},
      {&Options::header,
       "header",
       "WORD",
       "Whether the first row names the columns, or the comment above it",
       {"yes", "no", "comment"}},
      {&Options::skip, "skip", "N", "Lines to pass over at the top"},
      {&Options::comment, "comment", "TEXT", "What starts a comment line: # unless given, or none"},
      {&Options::delimiter, "delimiter", "MARK",
       "Between cells: comma, semicolon, tab, space or any one character"},
      {&Options::decimal, "decimal", "MARK", "The decimal mark", {"point", "comma"}},
      {&Options::encoding, "encoding", "NAME",
       "Of a file with no byte-order mark: utf-8, windows-1250 or any name that iconv knows"},
      {&Options::letter_case,
       "case",
       "WORD",
       "Whether a to z become A to Z, as they do in FASTA and FASTQ",
       {"keep", "upper"}},
      {&Options::marks,
       "marks",
       "WORD",
       "Whether dots for matches and gaps, and position numbers, stay in sequences as written",
       {"keep", "resolve"}},
      {&Options::similarity, "similarity", "MAX",
       "The values are similarities, and a distance is MAX minus the value; or none"},
  };
}

std::string for_shell(std::string_view value) {
  const auto is_plain = [](char letter) {
    return std::isalnum(static_cast<unsigned char>(letter)) != 0 ||
           std::string_view("_-+.,:=/").find(letter) != std::string_view::npos;
  };
  if (std::all_of(value.begin(), value.end(), is_plain)) {
    return std::string(value);
  }
  std::string quoted = "'";
  for (const char letter : value) {
    quoted += letter == '\'' ? "'\\''" : std::string(1, letter);
  }
  return quoted + "'";
}

/// JSON and Python escape alike.
std::string as_string_literal(std::string_view value) {
  std::string quoted = "\"";
  for (const unsigned char byte : value) {
    const bool special = byte < ' ' || byte == '"' || byte == '\\';
    quoted += special ? fmt::format("\\u{:04x}", byte) : std::string(1, static_cast<char>(byte));
  }
  return quoted + '"';
}

std::string flag_for(std::string_view key) {
  std::string name = fmt::format("--{}", key);
  std::replace(name.begin(), name.end(), '_', '-');
  return name;
}

}  // namespace

void ReadOptions::read_for(std::string spec, Kinds kinds,
                           std::span<const objects::Parameter> parameters) {
  metric = std::move(spec);
  accepted = kinds;
  is_foreign_gower = metric.substr(0, metric.find(':')) == "gower" &&
                     std::ranges::count(parameters, "nominal", &objects::Parameter::name) == 0;
}

void ReadOptions::check() const {
  for (const ReadOption& option : read_options()) {
    try {
      if (const Setting& value = this->*option.setting) {
        option.check(*value);
      }
    } catch (const InputError& error) {
      throw InputError(fmt::format("{}: {}", spell(option.setting), error.what()));
    }
  }
}

std::optional<double> ReadOptions::greatest_similarity() const {
  return any_number(similarity.value_or(""));
}

std::string ReadOptions::spell(Setting ReadOptions::*setting, std::string_view value) const {
  const auto options = read_options();
  const auto option = std::find_if(options.begin(), options.end(),
                                   [&](const ReadOption& each) { return each.setting == setting; });
  return spell(option->key, value);
}

std::string ReadOptions::spell(std::string_view key, std::string_view value) const {
  if (spelling == Spelling::flags) {
    return flag_for(key) + (value.empty() ? "" : " " + for_shell(value));
  }
  const std::string literal = value.empty() ? "" : as_string_literal(value);
  return spelling == Spelling::keywords
             ? fmt::format("{}={}", key, literal)
             : fmt::format("\"{}\"{}{}", key, value.empty() ? "" : ": ", literal);
}

std::string ReadOption::flag() const { return flag_for(key); }

std::string ReadOption::help() const {
  std::string text(summary);
  for (const std::string& choice : choices) {
    text += (&choice == &choices.front() ? ": " : ", ") + choice;
  }
  return text;
}

void ReadOption::check(std::string_view value) const {
  const auto require = [&](bool holds, std::string_view cause) {
    if (!holds) {
      throw InputError(fmt::format("{} {}", excerpt(value), cause));
    }
  };
  require(!value.empty(), "is empty; give a value, or leave the setting out");
  if (!choices.empty()) {
    require(std::find(choices.begin(), choices.end(), value) != choices.end(),
            "is unknown; " + objects::suggest_name(value, choices));
  } else if (setting == &ReadOptions::skip) {
    require(parse_count(value).has_value(), "is not a number of lines");
  } else if (setting == &ReadOptions::delimiter) {
    require(delimiter_named(value).has_value(),
            "is not a delimiter; write comma, semicolon, tab, space or one character");
  } else if (setting == &ReadOptions::similarity) {
    double greatest = 0;
    require(value == "none" || parse_plain_number(value, '.', greatest),
            "is not a number; give the similarity of equal objects, such as 1 or 100");
  } else if (setting == &ReadOptions::encoding) {
    require(is_known_encoding(std::string(value)), "is not an encoding; `iconv --list` has them");
  }
}

std::span<const ReadOption> read_options() {
  static const std::vector<ReadOption> all = all_read_options();
  return all;
}

std::string join_columns(std::span<const std::string> columns) {
  std::string list;
  for (const std::string& column : columns) {
    list += (list.empty() ? "" : ",") + csv_field(column, Formulas::keep);
  }
  return list;
}

}  // namespace genielab::io
