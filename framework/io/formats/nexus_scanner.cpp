#include "io/formats/nexus_scanner.hpp"

#include <cstddef>
#include <map>
#include <string>
#include <string_view>

#include "io/text.hpp"

namespace genielab::io {

char NexusScanner::peek(bool in_line) {
  const char* opening = nullptr;
  for (std::size_t depth = 0; !rest_.empty(); drop()) {
    const char letter = rest_[0];
    if (letter == '[') {
      opening = depth++ == 0 ? place() : opening;
    } else if (depth > 0) {
      depth -= letter == ']' ? 1 : 0;
      opening = depth == 0 ? nullptr : opening;
    } else if (!is_blank(letter) && (letter != '\n' || in_line)) {
      return letter;
    }
  }
  if (opening != nullptr) {
    input_.refuse(opening, "the comment is never closed; add its \"]\"");
  }
  return 0;
}

std::string_view NexusScanner::bare_word() {
  const char first = peek();
  const std::size_t length = first == ';' || first == '=' ? 1 : rest_.find_first_of(" \t\n;=[");
  const std::string_view word = rest_.substr(0, length);
  rest_.remove_prefix(word.size());
  return word;
}

std::string NexusScanner::word() {
  const char quote = peek();
  if (quote != '\'' && quote != '"') {
    return std::string(bare_word());
  }
  std::string word;
  // Within quotes, a quote is doubled.
  for (const char* const opening = place(); rest_.starts_with(quote);) {
    const std::size_t closing = rest_.find(quote, 1);
    if (closing == std::string_view::npos) {
      input_.refuse(opening, "the quote is never closed; add its end");
    }
    word += place() == opening ? rest_.substr(1, closing - 1) : rest_.substr(0, closing);
    rest_.remove_prefix(closing + 1);
  }
  return word;
}

std::map<std::string, std::string> NexusScanner::settings() {
  std::map<std::string, std::string> settings;
  while (peek() != ';' && peek() != 0) {
    std::string& value = settings[lower_case(word())];
    if (peek() == '=') {
      drop();
      value = peek() == ';' ? "" : word();
    }
  }
  bare_word();
  return settings;
}

}  // namespace genielab::io
