// The numbers of one file, which all have the same decimal mark.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "io/input.hpp"
#include "io/table/numbers.hpp"
#include "io/text.hpp"

namespace genielab::io {

class NumberReader {
 public:
  /// Settles the decimal mark by the first cell that can be read in one way only. It looks at
  /// `columns` of the rows in `text`, or at all if none are listed.
  NumberReader(Input& input, std::string_view text, char delimiter,
               std::span<const std::size_t> columns = {});

  /// Whether the cell is a finite number.
  [[gnu::always_inline]] bool read(std::string_view cell, double& value) {
    return read_small_integer(cell, value) || parse_plain_number(cell, mark_, value) ||
           read_unusual(cell, value);
  }

  /// The same, but infinity will do.
  bool read_distance(std::string_view cell, double& value);

  /// Why read() failed: `is empty`, `is "abc", which is not a number`.
  std::string fault_of(std::string_view cell) const;

 private:
  /// Pixels, counts and ranks have so few bytes that a general parser's set-up would dominate.
  [[gnu::always_inline]] static bool read_small_integer(std::string_view cell, double& value) {
    if (cell.empty() || cell.size() > 3) {
      return false;
    }
    int integer = 0;
    for (const char letter : cell) {
      if (!is_digit(letter)) {
        return false;
      }
      integer = 10 * integer + (letter - '0');
    }
    value = integer;
    return true;
  }

  bool read_unusual(std::string_view cell, double& value);

  Input& input_;
  char mark_ = '.';
  bool told_of_groups_ = false;
  bool told_of_booleans_ = false;
};

/// For the formats that always have a decimal point. The word is part of the input's text.
double required_number(const Input& input, std::string_view word);

}  // namespace genielab::io
