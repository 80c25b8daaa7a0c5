// Whether the first of some lines of text names them, which only its looks can tell.
#include <cstddef>
#include <span>
#include <string>
#include <string_view>

#include "io/guesses/guesses.hpp"
#include "io/text.hpp"

namespace genielab::io {
namespace {

enum Trait : unsigned { spaced = 1, numbered = 2, capitalised = 4, punctuated = 8, nucleic = 16 };

unsigned traits_of(std::string_view line) {
  const auto has = [&](std::string_view any) { return line.find_first_of(any) != line.npos; };
  return (has(" ") ? spaced : 0U) | (has("0123456789") ? numbered : 0U) |
         (!line.empty() && line[0] >= 'A' && line[0] <= 'Z' ? capitalised : 0U) |
         (has("@/:,;=(.") ? punctuated : 0U) |
         (line.find_first_not_of("acgtunACGTUN-0123456789 ") == line.npos ? nucleic : 0U);
}

}  // namespace

const Rule& guess_first_line(std::span<const std::string> lines, bool in_table) {
  constexpr std::size_t beyond_chance = 6;
  if (lines.size() < 2) {
    return rules::like_the_rest;
  }
  const std::string& first = lines[0];
  unsigned shared = ~0U;
  for (const std::string& line : lines.subspan(1)) {
    shared &= traits_of(line);
  }
  if (suggests(first, Sense::sequence) || is_one_of(first, {"name", "names", "word", "words"})) {
    return in_table || (shared & nucleic) != 0 ? rules::known_name : rules::odd_line;
  }
  const bool wordy = (traits_of(first) & (numbered | nucleic)) == 0 &&
                     words_of(first).size() <= 3 &&
                     !(are_residues(lines) && are_residues(lines.first(1)));
  const bool unlike = lines.size() >= beyond_chance && (shared & ~traits_of(first)) != 0;
  return wordy && (in_table || unlike) ? rules::odd_line : rules::like_the_rest;
}

}  // namespace genielab::io
