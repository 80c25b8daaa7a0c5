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

bool is_year(double number) { return number >= 1800 && number <= 2100; }

}  // namespace

/// The first cell, the numbers themselves and their contrast with those below each give points.
/// One point raises a doubt, and two make a header of numbers that are in order.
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
  bool none_ordered = rest.size() > 2;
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
  const bool ordered = are_ordered(names);
  const bool several = names.size() > 2;  // two numbers rise every other time
  const bool whole = count_fractions(row) == 0;
  // "Country Name" is all nouns. "Kansas City" only ends in one, and has a capital there.
  if (ordered && is_made_of_nouns(word) && !is_made_of_nouns(rest[0].at(0))) {
    return rules::noun_and_scale;
  }
  const bool ends_in_noun = suggests(word, Sense::object);
  const bool is_common = ends_in_noun && word.substr(word.find_last_of(" _.") + 1) >= "a";
  const bool noun = ends_in_noun && (whole || (ordered && (several || is_common)));
  const bool title = noun && !suggests(rest[0].at(0), Sense::object);
  const int by_word = (title ? is_common : corner) ? 2 : title;

  const bool marked = survey.delimiter != blanks;
  const bool years = whole && std::ranges::all_of(names, is_year) &&
                     !std::ranges::all_of(numbers_in(rest[0], first), is_year);
  const bool counts = counts_up(row, first) &&
                      (names[0] == 0 || names[0] >= 1800 || (title && several)) &&
                      (greatest > names.back() || fractions > 0 || (several && marked));
  const bool by_scale = ordered && (years || (counts && (survey.rectangular || fractions > 0)));

  const bool many = rest.size() * names.size() >= telling_cells;
  const bool exceeds = greatest < std::ranges::min(names);
  const bool over_fractions =
      several && whole && rest.size() > 1 && fractions > 0 && 4 * fractions >= 3 * cells &&
      (ordered || (many && std::ranges::adjacent_find(names) == names.end()));
  const bool over_rankings = several && rest.size() > 1 && items.size() == 1 &&
                             !items.contains(names) && are_ordered(*items.begin());
  const bool unlike = (counts && marked &&
                       (over_rankings || (many && std::ranges::all_of(rest, count_fractions)))) ||
                      (names.size() > 3 && ((many && exceeds) || (first == 1 && none_ordered)));
  const int by_contrast = over_fractions ? 1 + (many || exceeds) : ordered && unlike;

  const int points = by_word + by_scale + by_contrast;
  return points == 0             ? rules::like_the_rest
         : points > 1 && ordered ? rules::scale
                                 : rules::faint_scale;
}

}  // namespace genielab::io
