// Numbers as people and spreadsheets write them. A `mark` is the decimal mark: '.' or ','.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

namespace genielab::io {

/// What a cell holds, under either decimal mark.
enum class Content { empty, missing, number, text };

Content content_of(std::string_view cell);
inline bool is_text(std::string_view cell) { return content_of(cell) == Content::text; }

/// The fast path: a finite number as C writes it, correctly rounded.
bool parse_plain_number(std::string_view text, char mark, double& value);

/// As R, pandas and JSON write them.
std::optional<bool> parse_boolean(std::string_view text);

struct Number {
  /// May be infinite, never NaN.
  double value = 0;
  /// Whether it had separators between thousands.
  bool grouped = false;
};

/// Also takes a plus sign, a typographic minus, Fortran's D exponent, groups of thousands, and
/// booleans as 0 and 1.
std::optional<Number> parse_number(std::string_view text, char mark);

/// Under the decimal point if that works, and otherwise under the comma.
std::optional<double> any_number(std::string_view text);
inline bool is_number(std::string_view text) { return any_number(text).has_value(); }

/// Whether it is a number, and not a whole one.
bool is_fractional(std::string_view text);

/// Such as "12", "5%", "$3", "(4)" or "1 2".
bool is_nearly_number(std::string_view cell);

/// The items of a list of numbers in one cell, as Python, NumPy, R and databases print it:
/// "[1, 2]", "[1. 2.]", "c(1, 2)", "{1,2}". Without brackets it takes three: "1 2 3", "1;2;3". They
/// may be missing values or an ellipsis. False for any other cell.
bool split_list(std::string_view cell, std::vector<std::string_view>& items);
bool is_list(std::string_view cell);

}  // namespace genielab::io
