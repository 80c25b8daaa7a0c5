// Text and missing values as numbers, for the metric gower, which is told what they stand for.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/table/layout.hpp"

namespace genielab::io {

/// No measurement comes to it, and a double holds it exactly.
inline constexpr std::string_view missing_code = "-987654321.125";

/// A hash from 0 to 1, so that a category has one code in every file and in any order of the rows.
/// A number is its own code, as in a column of numbers, but for such as 007, 1,000 or a long id.
double category_code(std::string_view text);

/// For an inspection, which would show codes otherwise.
std::string cells_as_text(const Row& row, const Columns& columns);

class Categories {
 public:
  /// Does nothing unless the metric is gower.
  Categories(const Input& input, const Layout& layout, const Columns& features);

  bool active() const { return !textual_.empty(); }

  /// Those of text.
  Columns columns() const;

  /// Nothing for a cell that should be a number.
  std::optional<double> code_of(const Row& row, std::size_t column);

  /// For Dataset::metric, once all rows are read.
  std::string metric() const;

 private:
  std::vector<bool> textual_;
  /// In the metric's `nominal`. Such a column may have text in another file.
  std::vector<bool> listed_;
  std::string nominal_;
  /// The number that stands for a missing value, if the user has one or one was needed.
  std::string missing_;
};

}  // namespace genielab::io
