// Users' text as a field of CSV (RFC 4180) that a spreadsheet will not run as a formula.
#pragma once

#include <string>
#include <string_view>

namespace genielab::io {

/// Text that a spreadsheet would evaluate starts with =, +, -, @, a tab or a carriage return and is
/// not a plain number. `guard` puts an apostrophe before it, also if it has some already, so that
/// different texts stay different and without_formula_guard() is the exact inverse.
enum class Formulas { guard, keep };

/// Quoted only where a reader could take it for something else.
void append_csv_field(std::string& out, std::string_view text, Formulas formulas = Formulas::guard);
std::string csv_field(std::string_view text, Formulas formulas = Formulas::guard);

/// The text that a guarded field, once unquoted, stands for.
std::string_view without_formula_guard(std::string_view field);

}  // namespace genielab::io
