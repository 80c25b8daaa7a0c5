#include "io/csv.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <string>
#include <string_view>

#include "objects/decimal.hpp"

namespace genielab::io {
namespace {

bool is_signed_number(std::string_view text) {
  if (text.size() < 2 || (text[0] != '+' && text[0] != '-')) {
    return false;
  }
  if (text[1] != '.' && (text[1] < '0' || text[1] > '9')) {
    return false;
  }
  return !std::isnan(objects::parse_decimal(text.substr(1)));
}

bool needs_formula_guard(std::string_view text) {
  const std::size_t start = text.find_first_not_of('\'');
  if (start == std::string_view::npos) {
    return false;
  }
  const char first = text[start];
  const bool starts_formula = first == '=' || first == '+' || first == '-' || first == '@' ||
                              first == '\t' || first == '\r';
  return starts_formula && !is_signed_number(text.substr(start));
}

/// Beyond RFC 4180: readers trim spaces, skip comments and empty lines, and guess the separator.
bool needs_csv_quotes(std::string_view text) {
  if (text.empty() || text.front() == ' ' || text.back() == ' ' || text.front() == '#') {
    return true;
  }
  return std::any_of(text.begin(), text.end(), [](char c) {
    return c == ',' || c == '"' || c == ';' || c == '\t' || c == '\n' || c == '\r';
  });
}

}  // namespace

void append_csv_field(std::string& out, std::string_view text, Formulas formulas) {
  const bool quoted = needs_csv_quotes(text);
  if (quoted) {
    out += '"';
  }
  if (formulas == Formulas::guard && needs_formula_guard(text)) {
    out += '\'';
  }
  if (!quoted) {
    out += text;
    return;
  }
  for (const char c : text) {
    out.append(c == '"' ? 2 : 1, c);
  }
  out += '"';
}

std::string csv_field(std::string_view text, Formulas formulas) {
  std::string field;
  append_csv_field(field, text, formulas);
  return field;
}

std::string_view without_formula_guard(std::string_view field) {
  return field.starts_with('\'') && needs_formula_guard(field) ? field.substr(1) : field;
}

}  // namespace genielab::io
