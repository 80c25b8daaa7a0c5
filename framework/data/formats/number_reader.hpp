// The numbers of one file, which all have the same decimal mark.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "data/formats/input.hpp"
#include "data/formats/numbers.hpp"

namespace genielab::data {

class NumberReader {
 public:
  /// Settles the decimal mark by the first cell that can be read in one way only. It looks at
  /// `columns` of the rows in `text`, or at all if none are listed.
  NumberReader(Input& input, std::string_view text, char delimiter,
               std::span<const std::size_t> columns = {});

  /// Whether the cell is a finite number.
  bool read(std::string_view cell, double& value) {
    return parse_plain_number(cell, mark_, value) || read_unusual(cell, value);
  }

  /// The same, but infinity will do.
  bool read_distance(std::string_view cell, double& value);

  /// Why read() failed: `is empty`, `is "abc", which is not a number`.
  std::string fault_of(std::string_view cell) const;

 private:
  bool read_unusual(std::string_view cell, double& value);

  Input& input_;
  char mark_ = '.';
  bool told_of_groups_ = false;
};

}  // namespace genielab::data
