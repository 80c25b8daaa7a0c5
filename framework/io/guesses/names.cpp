#include "io/guesses/names.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>

#include "io/text.hpp"

namespace genielab::io {
namespace {

/// Each list is of lower-case words between blanks.
struct Vocabulary {
  std::string_view whole_names;
  /// These end a name. A capital after a small letter starts a word too.
  std::string_view last_words;
  std::string_view parts;
};

/// In the order of Sense.
constexpr std::array<Vocabulary, 10> vocabularies{{
    {"rowname rownames row.names row_names rowid ...1"},
    {"", "id"},
    {"name object item sample specimen subject patient participant respondent person student user "
     "customer judge voter rater country state region city site station sensor gene protein probe "
     "species taxon strain product company series index label key code id"},
    {"sequence sequences seq string strings text bits"},
    {"cluster label labels class truth group target species"},
    {"", "", "dist dissim diverg"},
    {"tani gani pident fident pi_hat", "ani aai sim cor corr r2 dst tanimoto kinship containment",
     "similar identit correl score"},
    {"r", "weight jaccard dice cosine pearson spearman rho tau count overlap"},
    {"", "lat", "latitude"},
    {"", "lon long lng", "longitude"},
}};

}  // namespace

bool suggests(std::string_view name, Sense sense) {
  const auto& [whole_names, last_words, parts] = vocabularies[static_cast<std::size_t>(sense)];
  const auto lists = [](std::string_view list, std::string_view word) {
    return std::ranges::count(words_of(list), lower_case(word)) > 0;
  };
  std::string_view last = name.substr(name.find_last_of(" _.") + 1);
  if (sense == Sense::object) {
    return lists(whole_names, last) ||
           (last.ends_with('s') && lists(whole_names, last.substr(0, last.size() - 1)));
  }
  for (std::size_t at = last.size(); at-- > 1;) {
    if (last[at - 1] >= 'a' && last[at] >= 'A' && last[at] <= 'Z') {
      last.remove_prefix(std::exchange(at, 0));
    }
  }
  // A unit may follow a measure, as in "Lat (deg)".
  const std::string_view first = name.substr(0, name.find_first_of(" _.("));
  const auto is_part = [&](std::string_view part) { return mentions(name, {part}); };
  return lists(whole_names, name) || lists(last_words, last) ||
         (sense == Sense::id ? suggests(name, Sense::row_names) : lists(last_words, first)) ||
         std::ranges::any_of(words_of(parts), is_part) ||
         (sense == Sense::row_names && (name.empty() || name.starts_with("Unnamed: 0")));
}

bool is_known_name(std::string_view name) {
  return !name.empty() && (suggests(name, Sense::id) || suggests(name, Sense::sequence));
}

bool is_made_of_nouns(std::string_view name) {
  const auto is_noun = [](std::string_view word) { return suggests(word, Sense::object); };
  return !trim(name).empty() && std::ranges::all_of(words_of(name), is_noun);
}

bool counts_up(const Row& row, std::size_t first) {
  const std::optional<std::uint64_t> start = parse_count(row.at(first));
  for (std::size_t column = first; start && column < row.cells.size(); ++column) {
    if (parse_count(row.at(column)) != *start + (column - first)) {
      return false;
    }
  }
  return start.has_value();
}

bool is_date(std::string_view cell) {
  const std::string marks = without_digits(cell);
  return marks.starts_with("--") || marks.starts_with("//") || marks.starts_with(':');
}

bool are_residues(std::span<const std::string> cells) {
  const std::string all = fmt::to_string(fmt::join(cells, ""));
  const auto are_spelled_with = [&](std::string_view letters, std::size_t mean_length) {
    return all.find_first_not_of(letters) == all.npos && all.size() >= mean_length * cells.size();
  };
  // The more words an alphabet can spell, the longer its sequences must be.
  return !all.empty() && (are_spelled_with("ACGTUN-", 3) || are_spelled_with("ACGTUNacgtun-", 4) ||
                          are_spelled_with("ABCDEFGHIKLMNPQRSTUVWXYZ-.?*", 10));
}

bool are_plainly_not_numbers(std::span<const std::string> cells) {
  constexpr std::size_t longest_number = 20;
  const auto is_bits = [&](std::string_view cell) {
    return cell.size() == cells[0].size() && cell.find_first_not_of("01") == cell.npos;
  };
  const auto is_padded = [](std::string_view cell) { return cell.size() > 2 && cell[0] == '0'; };
  const auto is_long = [](auto& cell) { return cell.size() > longest_number && is_digits(cell); };
  return (std::ranges::all_of(cells, is_bits) && std::ranges::any_of(cells, is_padded)) ||
         std::ranges::all_of(cells, is_long);
}

bool are_digit_strings(const Input& input, std::span<const std::string> cells) {
  return input.wants_anything()
             ? are_plainly_not_numbers(cells)
             : input.wants(Kind::sequences) &&
                   (!input.wants(Kind::vectors) || std::ranges::all_of(cells, is_digits));
}

}  // namespace genielab::io
