// Tables in a wrapping: Weka's ARFF, and rows that a spreadsheet has put in quotes as a whole.
#pragma once

#include <optional>
#include <string>

#include "io/formats/input.hpp"

namespace genielab::io {

/// A plain table to stand in for `input.text`, with each row on the line where it was. Nothing if
/// the text has no wrapping.
std::optional<std::string> unwrap_table(Input& input);

}  // namespace genielab::io
