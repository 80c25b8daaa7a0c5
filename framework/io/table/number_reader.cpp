#include "io/table/number_reader.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "io/guesses/guesses.hpp"
#include "io/text.hpp"

namespace genielab::io {

NumberReader::NumberReader(Input& input, std::string_view text, char delimiter,
                           std::span<const std::size_t> columns)
    : input_(input) {
  if (input.options.decimal) {
    mark_ = input.options.decimal == "comma" ? ',' : '.';
  } else {
    mark_ = guess_decimal_mark(input, text, delimiter, columns);
  }
  if (mark_ == ',') {
    input.notes.emplace_back("decimal comma");
  }
}

bool NumberReader::read_distance(std::string_view cell, double& value) {
  // A number too large for a double is a fault; the word "inf" is not.
  return read(cell, value) ||
         (std::isinf(value) && std::none_of(cell.begin(), cell.end(), is_digit));
}

bool NumberReader::read_unusual(std::string_view cell, double& value) {
  const std::optional<Number> number = parse_number(cell, mark_);
  if (!number) {
    return false;
  }
  if (number->grouped && !told_of_groups_ && !input_.options.decimal) {
    input_.warn(cell.data(), "{} is read as {}; if that is wrong, see {} and {}", excerpt(cell),
                number->value, input_.flag(&ReadOptions::decimal),
                input_.flag(&ReadOptions::delimiter));
    told_of_groups_ = true;
  }
  if (!told_of_booleans_ && parse_boolean(cell).has_value()) {
    input_.notes.emplace_back("true and false as 1 and 0");
    told_of_booleans_ = true;
  }
  value = number->value;
  return std::isfinite(value);
}

std::string NumberReader::fault_of(std::string_view cell) const {
  const Content content = content_of(cell);
  if (content == Content::empty) {
    return "is empty";
  }
  std::string cause = content == Content::missing ? "a missing value" : "not a number";
  if (parse_number(cell, mark_)) {
    cause = "not finite, or beyond the range of 1.8e308";
  } else if (content == Content::number) {
    cause = fmt::format("not a number with a decimal {} (see {})", mark_ == ',' ? "comma" : "point",
                        input_.flag(&ReadOptions::decimal));
  }
  return fmt::format("is {}, which is {}", excerpt(cell), cause);
}

double required_number(const Input& input, std::string_view word) {
  if (double value = 0; parse_plain_number(word, '.', value)) {
    return value;
  }
  const std::optional<Number> number = parse_number(word, '.');
  if (!number || number->grouped || !std::isfinite(number->value)) {
    input.refuse(word.data(), "{} is {}; correct it, or remove its object", excerpt(word),
                 is_text(word) ? "not a number" : "missing or not finite");
  }
  return number->value;
}

}  // namespace genielab::io
