// Headers whose names are numbers: years, times, wavelengths, or the positions that pandas writes.
#include <cmath>
#include <functional>

#include "io/guesses/guesses.hpp"
#include "io/guesses/names.hpp"
#include "io/guesses/rules.hpp"
#include "io/text.hpp"

namespace genielab::io {
namespace {

bool is_written_as_fraction(const Cell& cell) {
  return cell.raw().find_first_of(".,") != std::string_view::npos && any_number(cell.raw());
}

std::vector<double> numbers_in(const Row& row, std::size_t first) {
  std::vector<double> numbers;
  for (std::size_t column = first; column < row.cells.size(); ++column) {
    if (const std::optional<double> number = any_number(row.at(column))) {
      numbers.push_back(*number);
    }
  }
  return numbers;
}

/// What the rows below a possible header of numbers have in the same columns.
struct Below {
  std::size_t cells = 0;
  std::size_t fractions = 0;
  double greatest = -HUGE_VAL;
  /// Whether all rank the same items, which are not the names.
  bool ranks_other_items = true;

  Below(std::span<const Row> rows, std::size_t first, const std::vector<double>& names) {
    std::vector<double> items;
    for (const Row& row : rows) {
      std::vector<double> numbers = numbers_in(row, first);
      std::ranges::sort(numbers);
      cells += numbers.size();
      fractions += std::ranges::count_if(row.cells, is_written_as_fraction);
      greatest = numbers.empty() ? greatest : std::max(greatest, numbers.back());
      items = &row == rows.data() ? numbers : items;
      ranks_other_items = ranks_other_items && numbers == items;
    }
    ranks_other_items = ranks_other_items && rows.size() > 1 && items.size() == names.size() &&
                        items != names && std::ranges::adjacent_find(items) == items.end();
  }
};

bool are_years(const std::vector<double>& numbers) {
  return std::ranges::all_of(numbers, [](double x) { return x >= 1800 && x <= 2100; });
}

}  // namespace

bool has_fraction(const Row& row) { return std::ranges::any_of(row.cells, is_written_as_fraction); }

const Rule& guess_numeric_header(const Survey& survey, std::size_t index) {
  constexpr std::size_t telling_cells = 12;
  const Row& row = survey.rows[index];
  const std::span<const Row> rest = std::span(survey.rows).subspan(index + 1);
  const std::string_view word = row.at(0);
  const bool corner = word.empty() && !rest[0].at(0).empty();
  const std::size_t first = content_of(word) == Content::text || corner ? 1 : 0;
  const std::vector<double> names = numbers_in(row, first);
  if (names.empty() || first + names.size() != row.filled()) {
    return rules::like_the_rest;
  }
  const auto never = [&](auto step) {
    return std::ranges::adjacent_find(names, step) == names.end();
  };
  const bool ordered =
      names.size() > 1 && (never(std::greater_equal()) || never(std::less_equal()));
  const bool several = names.size() > 2;  // two numbers rise every other time
  const bool whole = !has_fraction(row);
  const bool years = ordered && whole && are_years(names);
  const bool counts = ordered && counts_up(row, first) && (names[0] == 0 || names[0] >= 1800);
  const Below below(rest, first, names);
  const bool many = rest.size() * names.size() >= telling_cells;
  const bool exceeds = below.greatest < std::min(names.front(), names.back());
  const bool over_fractions = several && whole && rest.size() > 1 && below.fractions > 0 &&
                              4 * below.fractions >= 3 * below.cells;
  // "Country Name" is all nouns. "Kansas City" and "heat shock protein" only end in one.
  const bool plain_noun = is_made_of_nouns(word) && !is_made_of_nouns(rest[0].at(0));
  const bool noun = plain_noun || (is_object_noun(word) && !is_object_noun(rest[0].at(0)));
  if (ordered && plain_noun && (whole || several)) {
    return rules::noun_and_scale;
  }
  const bool common_noun = noun && word[word.rfind(' ') + 1] >= 'a' && (whole || several);
  const bool by_word = corner || plain_noun || common_noun ||
                       (noun && (years || over_fractions || (several && counts_up(row, 1))));
  const bool by_counting =
      counts && survey.delimiter != blanks &&
      ((many && std::ranges::all_of(rest, has_fraction)) || (several && below.ranks_other_items));
  if (ordered && (by_word || by_counting || (over_fractions && (many || exceeds)))) {
    return rules::scale;
  }
  const bool faint = (counts && survey.rectangular &&
                      (below.greatest > names.back() || below.fractions > 0 ||
                       (several && survey.delimiter != blanks))) ||
                     (over_fractions && (ordered || (many && never(std::equal_to())))) ||
                     (years && !are_years(numbers_in(rest[0], first))) ||
                     (ordered && many && exceeds && names.size() > 3) ||
                     (noun && (whole || (ordered && several)));
  return faint ? rules::faint_scale : rules::like_the_rest;
}

}  // namespace genielab::io
