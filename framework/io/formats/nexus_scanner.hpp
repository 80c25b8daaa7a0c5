// The words of a NEXUS file (Maddison, Swofford and Maddison, 1997), without its comments.
#pragma once

#include <map>
#include <string>
#include <string_view>

#include "io/input.hpp"

namespace genielab::io {

class NexusScanner {
 public:
  explicit NexusScanner(const Input& input) : input_(input), rest_(input.body()) {}

  const char* place() const { return rest_.data(); }

  /// Passes over blanks, line ends and comments, and gives the next byte, or 0 at the end. With
  /// `in_line` it stops at a line end.
  char peek(bool in_line = false);
  /// The byte that peek() gave.
  void drop() { rest_.remove_prefix(1); }

  /// A word, without its quotes if it has them, or one of ";" and "=". Empty at the end.
  std::string word();
  /// The same as it stands in the text, for a word without quotes.
  std::string_view bare_word();

  /// The rest of a command as `key=value` and `key`, with the keys in lower case.
  std::map<std::string, std::string> settings();

 private:
  const Input& input_;
  std::string_view rest_;
};

}  // namespace genielab::io
