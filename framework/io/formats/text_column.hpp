// Whether the objects of a table are the text in one of its columns.
#pragma once

#include <optional>
#include <span>
#include <string>

#include "io/formats/layout.hpp"

namespace genielab::io {

/// The column to cluster as text, out of those that hold numbers and those that hold text.
std::optional<std::size_t> column_of_text(const Input& input, const Layout& layout,
                                          const Columns& numeric, const Columns& texts);

/// Whether all are plainly DNA, RNA or protein, and not words.
bool are_residues(std::span<const std::string> cells);

/// Whether cells that would pass for numbers, such as 0010110, are meant as strings.
bool are_digit_strings(const Input& input, std::span<const std::string> cells);

/// The same whatever the metric: too long for a double, or bits of one length with leading zeros.
bool are_plainly_not_numbers(std::span<const std::string> cells);

}  // namespace genielab::io
