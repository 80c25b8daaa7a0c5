// Headers whose names are numbers: years, times, wavelengths, or the positions that pandas writes.
#include <algorithm>
#include <cmath>
#include <cstddef>
#include <functional>
#include <set>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

#include "io/guesses/guesses.hpp"
#include "io/text.hpp"

namespace genielab::io {

namespace {

bool are_ordered(const std::vector<double>& numbers) {
  return numbers.size() > 1 &&
         (std::ranges::adjacent_find(numbers, std::greater_equal()) == numbers.end() ||
          std::ranges::adjacent_find(numbers, std::less_equal()) == numbers.end());
}

}  // namespace

const Rule& guess_numeric_header(const Survey& survey, std::size_t index) {
  constexpr std::size_t telling_cells = 12;
  const Row& row = survey.rows[index];
  const std::span<const Row> rest = std::span(survey.rows).subspan(index + 1);
  const std::string_view word = row.at(0);
  const bool corner = word.empty() && !rest[0].at(0).empty();
  const std::size_t first = is_text(word) || corner ? 1 : 0;
  const std::vector<double> names = numbers_in(row, first);
  if (names.empty() || first + names.size() != row.filled()) {
    return rules::like_the_rest;
  }
  std::size_t cells = 0;
  std::size_t fractions = 0;
  double greatest = -HUGE_VAL;
  bool none_ordered = true;
  std::set<std::vector<double>> items;  // one list, if the rows are rankings
  for (const Row& below : rest) {
    std::vector<double> numbers = numbers_in(below, first);
    none_ordered = none_ordered && !are_ordered(numbers);
    std::ranges::sort(numbers);
    cells += numbers.size();
    fractions += count_fractions(below);
    greatest = numbers.empty() ? greatest : std::max(greatest, numbers.back());
    items.insert(std::move(numbers));
  }
  const auto is_year = [](double number) { return number >= 1800 && number <= 2100; };
  const bool ordered = are_ordered(names);
  const bool several = names.size() > 2;  // two numbers rise every other time
  const bool whole = count_fractions(row) == 0;
  const bool years = ordered && whole && std::ranges::all_of(names, is_year);
  const bool counts = ordered && counts_up(row, first) && (names[0] == 0 || names[0] >= 1800);
  const bool many = rest.size() * names.size() >= telling_cells;
  const bool exceeds = greatest < std::min(names.front(), names.back());
  const bool over_fractions =
      several && whole && rest.size() > 1 && fractions > 0 && 4 * fractions >= 3 * cells;
  const bool over_rankings = several && rest.size() > 1 && items.size() == 1 &&
                             !items.contains(names) && cells == rest.size() * names.size() &&
                             are_ordered(*items.begin());
  // "Country Name" is all nouns. "Kansas City" and "heat shock protein" only end in one.
  const bool plain_noun = is_made_of_nouns(word) && !is_made_of_nouns(rest[0].at(0));
  const bool noun =
      plain_noun || (suggests(word, Sense::object) && !suggests(rest[0].at(0), Sense::object));
  if (ordered && plain_noun && (whole || several)) {
    return rules::noun_and_scale;
  }
  const bool by_word = corner || plain_noun ||
                       (noun && (years || over_fractions || (several && counts_up(row, 1)) ||
                                 (word[word.rfind(' ') + 1] >= 'a' && (whole || several))));
  const bool by_counting = counts && survey.delimiter != blanks &&
                           (over_rankings || (many && std::ranges::all_of(rest, count_fractions)));
  if (ordered && (by_word || by_counting || (over_fractions && (many || exceeds)))) {
    return rules::scale;
  }
  const bool faint =
      (counts && survey.rectangular &&
       (greatest > names.back() || fractions > 0 || (several && survey.delimiter != blanks))) ||
      (over_fractions && (ordered || (many && std::ranges::adjacent_find(names) == names.end()))) ||
      (years && !std::ranges::all_of(numbers_in(rest[0], first), is_year)) ||
      (ordered && names.size() > 3 &&
       ((many && exceeds) || (first == 1 && rest.size() > 2 && none_ordered))) ||
      (noun && (whole || (ordered && several)));
  return faint ? rules::faint_scale : rules::like_the_rest;
}

}  // namespace genielab::io
