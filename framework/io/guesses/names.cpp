#include "io/guesses/names.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <span>
#include <string>
#include <string_view>

#include "io/text.hpp"
#include "objects/joined.hpp"

namespace genielab::io {
namespace {

/// Words, and what must stand around one of them or its plural in a name that is spelled
/// "^_as_words_$".
struct Vocabulary {
  std::string_view before;
  std::string_view words;
  std::string_view after;
};

/// In the order of Sense.
constexpr std::array<Vocabulary, 11> vocabularies{{
    {"^_", "rowname_$ rownames_$ row_names_$ rowid_$ unnamed_0_ level_0_$"},
    {"_", "id", "_$"},
    {"_",
     "name object item sample specimen subject patient participant respondent person student user "
     "customer judge voter rater country state region city site station sensor gene protein probe "
     "species taxon strain product company series index idx row node label key code id",
     "_$"},
    {"^_", "sequence seq string text bits", "_$"},
    {"^_", "cluster label class truth group target species", "_$"},
    {"", "dist_ dists_ distance _dissim _diverg"},
    {"_",
     "ani_ tani_ gani_ aai_ pident fident pi_hat sim_ cor_ corr_ r2_ dst_ tanimoto kinship "
     "containment similar identit correl score bitscore"},
    {"", "^_r _weight _jaccard _dice _cosine _pearson _spearman _rho _tau _count _overlap", "_"},
    {"_", "ref_ reference query source qseq target subject match sseq"},
    {"_", "lat_ latitude"},
    {"_", "lon_ long_ lng_ longitude"},
}};

/// "_as_words_" for "asWords", "As words" and "as.words".
std::string as_words(std::string_view name) {
  std::string words = "_";
  for (const char letter : fmt::format("{} ", name)) {
    const bool in_word = is_digit(letter) || has_letter({&letter, 1});
    if (words.back() != '_' &&
        (!in_word || (words.back() >= 'a' && letter >= 'A' && letter <= 'Z'))) {
      words += '_';
    }
    words.append(in_word ? 1 : 0, letter);
  }
  return lower_case(words);
}

}  // namespace

bool suggests(std::string_view name, Sense sense) {
  const Vocabulary& vocabulary = vocabularies[static_cast<std::size_t>(sense)];
  const std::string spelled = "^" + as_words(name) + "$";
  const auto is_there = [&](std::string_view word) {
    const auto with = [&](auto end) { return fmt::format("{}{}{}", vocabulary.before, word, end); };
    return spelled.find(word) != spelled.npos &&
           mentions(spelled, {with(vocabulary.after), with("s_$")});
  };
  return std::ranges::any_of(words_of(vocabulary.words), is_there) ||
         (sense == Sense::row_names && (name.empty() || name == "...1")) ||
         (sense == Sense::id && suggests(name, Sense::row_names));
}

bool are_swapped_coordinates(std::string_view first, std::string_view second) {
  return !suggests(first, Sense::latitude) &&
         (suggests(first, Sense::longitude) || suggests(second, Sense::latitude));
}

bool is_known_name(std::string_view name) {
  return is_one_of(name, {"name", "names"}) ||
         (!name.empty() && (suggests(name, Sense::id) || suggests(name, Sense::sequence)));
}

bool is_made_of_nouns(std::string_view name) {
  const auto is_noun = [](auto word) { return word.empty() || suggests(word, Sense::object); };
  return suggests(name, Sense::object) && std::ranges::all_of(split(as_words(name), '_'), is_noun);
}

bool counts_up(const Row& row, std::size_t first) {
  const auto breaks_step = [](const Cell& a, const Cell& b) {
    return parse_count(b.raw()) != parse_count(a.raw()).value_or(0) + 1;
  };
  return is_digits(row.at(first)) && std::adjacent_find(row.cells.begin() + first, row.cells.end(),
                                                        breaks_step) == row.cells.end();
}

bool is_date(std::string_view cell) {
  const std::string marks = without_digits(cell);
  const std::string_view minutes = cell.substr(cell.find(':') + 1, 3);
  // "1:12345" is a place on a chromosome.
  const bool is_time = marks.starts_with(':') && (minutes.size() < 3 || !is_digits(minutes));
  return marks.starts_with("--") || marks.starts_with("//") || is_time;
}

bool are_residues(std::span<const std::string> cells) {
  const std::string all = objects::joined(cells, "");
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
