// Myers' recurrence looks up where a symbol occurs in a table with a row for each code. So that the
// table stays small for any alphabet, a code is cut into digits, each with at most 32 rows of its
// own; two symbols match where all their digits do. DNA and proteins need one digit.
#pragma once

#include <cstddef>
#include <cstdint>

#include "metrics/whole_numbers.hpp"

namespace genielab::levenshtein {

struct Digits {
  static constexpr std::size_t most_bits = 5;

  explicit Digits(std::size_t code_bits)
      : count(metrics::divide_up(code_bits, most_bits)),
        bits(metrics::divide_up(code_bits, count)) {}

  std::size_t table_rows() const { return count << bits; }

  std::size_t table_row(std::size_t code, std::size_t digit) const {
    return (digit << bits) + ((code >> (digit * bits)) & ((1U << bits) - 1));
  }

  std::size_t count;
  std::size_t bits;  ///< of each
};

}  // namespace genielab::levenshtein
