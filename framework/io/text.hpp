// Small operations on UTF-8 text.
#pragma once

#include <algorithm>
#include <cstdint>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace genielab::io {

constexpr bool is_digit(char letter) { return letter >= '0' && letter <= '9'; }
constexpr bool is_blank(char letter) { return letter == ' ' || letter == '\t'; }

/// Anything beyond ASCII counts as a letter.
bool has_letter(std::string_view text);

/// Not empty, and nothing but digits.
bool is_digits(std::string_view text);
/// The value of such text, if it fits.
std::optional<std::uint64_t> parse_count(std::string_view text);

/// Without spaces, tabs, no-break spaces, zero-width spaces and byte-order marks at either end.
std::string_view trim(std::string_view text);

/// Of the letters A to Z.
std::string lower_case(std::string_view text);
std::string upper_case(std::string_view text);

/// "s.fna" for "s12.fna": what names from one series have in common.
std::string without_digits(std::string_view text);

/// Whether the text is one of these lower-case words, whatever its own case.
bool is_one_of(std::string_view text, std::initializer_list<std::string_view> words);

/// Whether the text has one of these lower-case parts, whatever its own case.
bool mentions(std::string_view text, std::initializer_list<std::string_view> parts);

std::vector<std::string_view> split(std::string_view text, char separator);

/// Removes the first line from `text`, and returns it without its line feed.
inline std::string_view take_line(std::string_view& text) {
  const std::string_view line = text.substr(0, text.find('\n'));
  text.remove_prefix(std::min(line.size() + 1, text.size()));
  return line;
}

/// Removes the next run of anything but spaces and tabs from `text`. Empty if there is none.
inline std::string_view take_word(std::string_view& text) {
  const auto start = std::find_if_not(text.begin(), text.end(), is_blank);
  const auto stop = std::find_if(start, text.end(), is_blank);
  text = {stop, text.end()};
  return {start, stop};
}

std::vector<std::string_view> words_of(std::string_view line);

/// The next line that is neither blank nor starts with one of `comment_marks`, trimmed. Empty at
/// the end of the text.
std::string_view take_content(std::string_view& text, std::string_view comment_marks = {});

/// The same, and the text stays as it is.
inline std::string_view first_content(std::string_view text, std::string_view comment_marks = {}) {
  return take_content(text, comment_marks);
}

/// For messages: in quotes, cut short if it is long, and with no control characters.
std::string excerpt(std::string_view text);

/// For messages: "1 row", "2 rows".
std::string counted(std::uint64_t count, std::string_view noun);

}  // namespace genielab::io
