// Users' text, kept as text in each language that we write.
#pragma once

#include <string>
#include <string_view>

namespace genielab::report {

/// For HTML and SVG, between tags or in a quoted attribute. What XML forbids becomes U+FFFD.
std::string escape_markup(std::string_view text);

/// For one line or table cell of GitHub's Markdown.
std::string escape_markdown(std::string_view text);

/// For text mode in LaTeX without packages. A character that pdfLaTeX's default fonts lack goes
/// through the macro \genielabchar{HEX}{CHARACTER}, which latex_character_macro provides.
std::string escape_latex(std::string_view text);
extern const std::string_view latex_character_macro;

/// Without the control characters that a terminal would obey.
std::string escape_terminal(std::string_view text);

/// Appends a label of a Newick tree, in single quotes unless it is plain.
void append_newick_label(std::string& out, std::string_view text);

/// At most `limit` characters, with an ellipsis in place of the middle.
std::string shorten(std::string_view text, std::size_t limit);

/// How many characters of Latin width the text takes.
std::size_t text_width(std::string_view text);

}  // namespace genielab::report
