#include "report/escape.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <vector>
#include "objects/utf8.hpp"

namespace genielab::report {
namespace {

struct Character {
  char32_t code;
  std::string_view bytes;
};

constexpr Character replacement{0xFFFD, "\uFFFD"};

/// The first character of some UTF-8 that is not empty; no bytes if it is malformed.
Character first_character(std::string_view text) {
  const auto [code, size] = objects::first_code_point(text);
  return {code, text.substr(0, size)};
}

/// Line ends and tabs become spaces; other controls and malformed bytes become U+FFFD.
std::vector<Character> printable_characters(std::string_view text) {
  std::vector<Character> characters;
  while (!text.empty()) {
    Character next = first_character(text);
    text.remove_prefix(std::max<std::size_t>(next.bytes.size(), 1));
    if (next.code == '\t' || next.code == '\n' || next.code == '\r') {
      next = {' ', " "};
    } else if (next.code < ' ' || next.code == 0x7F || next.code == 0xFFFE || next.code == 0xFFFF) {
      next = replacement;
    }
    characters.push_back(next);
  }
  return characters;
}

std::string_view markup_for(const Character& character) {
  switch (character.code) {
    case '&':
      return "&amp;";
    case '<':
      return "&lt;";
    case '>':
      return "&gt;";
    case '"':
      return "&quot;";
    case '\'':
      return "&#39;";
    default:
      return character.bytes;
  }
}

bool is_one_of(char32_t code, std::string_view set) {
  return code < 0x80 && set.find(static_cast<char>(code)) != std::string_view::npos;
}

std::string latex_for(const Character& character) {
  // The roman font of the default encoding has other glyphs in these places.
  if (is_one_of(character.code, "\"^~`")) {
    return fmt::format("\\texttt{{\\char{}}}", static_cast<int>(character.code));
  }
  if (is_one_of(character.code, "#$%&_{}")) {
    return fmt::format("\\{}", character.bytes);
  }
  // After the \\ that ends a row, [ and * would be read as its options.
  if (is_one_of(character.code, "[]*")) {
    return fmt::format("{{{}}}", character.bytes);
  }
  switch (character.code) {
    case '\\':
      return "\\textbackslash{}";
    case '<':
      return "\\textless{}";
    case '>':
      return "\\textgreater{}";
    case '|':
      return "\\textbar{}";
    default:
      break;
  }
  const bool is_accented_latin = character.code >= 0xC0 && character.code <= 0xFF &&
                                 (character.code | 0x20) != 0xF0 && (character.code | 0x20) != 0xFE;
  if (character.code < 0x80 || is_accented_latin) {
    return std::string(character.bytes);
  }
  return fmt::format("\\genielabchar{{{:04X}}}{{{}}}", static_cast<unsigned>(character.code),
                     character.bytes);
}

}  // namespace

std::string escape_markup(std::string_view text) {
  std::string escaped;
  for (const Character& character : printable_characters(text)) {
    escaped += markup_for(character);
  }
  return escaped;
}

std::string escape_markdown(std::string_view text) {
  std::string escaped;
  for (const Character& character : printable_characters(text)) {
    if (is_one_of(character.code, "\\`*_[]<>|~&$#")) {
      escaped += '\\';
    }
    escaped += character.bytes;
  }
  return escaped;
}

// Unicode engines take any character. pdfLaTeX takes those that it knows, given the T1 encoding.
const std::string_view latex_character_macro =
    R"tex(\providecommand{\genielabchar}[2]{\ifdefined\Umathcode#2\else
  \ifnum\ifcsname u8:\detokenize{#2}\endcsname\pdfstrcmp{\encodingdefault}{T1}\else1\fi=0 #2%
  \else{[}U+#1{]}\fi\fi}%
)tex";

std::string escape_latex(std::string_view text) {
  std::string escaped;
  for (const Character& character : printable_characters(text)) {
    if (character.code == '-' && escaped.ends_with('-')) {
      escaped += "{}";  // two hyphens would join into a dash
    }
    escaped += latex_for(character);
  }
  return escaped;
}

std::string escape_terminal(std::string_view text) {
  std::string safe(text);
  std::replace_if(
      safe.begin(), safe.end(), [](unsigned char byte) { return byte < ' ' || byte == 0x7f; }, '?');
  return safe;
}

void append_newick_label(std::string& out, std::string_view text) {
  // Not the underscore: without quotes it stands for a space.
  const auto is_plain = [](char c) {
    return (c >= '0' && c <= '9') || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '.' ||
           c == '-';
  };
  if (!text.empty() && std::all_of(text.begin(), text.end(), is_plain)) {
    out += text;
    return;
  }
  out += '\'';
  for (const char c : text) {
    out.append(c == '\'' ? 2 : 1, c == '\n' || c == '\r' ? ' ' : c);
  }
  out += '\'';
}

std::string shorten(std::string_view text, std::size_t limit) {
  const std::vector<Character> characters = printable_characters(text);
  if (characters.size() <= limit) {
    return std::string(text);
  }
  const std::size_t tail = (limit - 1) / 2;
  std::string shortened;
  for (std::size_t i = 0; i < limit - 1 - tail; ++i) {
    shortened += characters[i].bytes;
  }
  shortened += "…";
  for (std::size_t i = characters.size() - tail; i < characters.size(); ++i) {
    shortened += characters[i].bytes;
  }
  return shortened;
}

std::size_t text_width(std::string_view text) {
  constexpr char32_t first_wide = 0x2E80;
  std::size_t width = 0;
  for (const Character& character : printable_characters(text)) {
    width += character.code >= first_wide ? 2 : 1;
  }
  return width;
}

}  // namespace genielab::report
