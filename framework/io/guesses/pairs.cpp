// Whether the rows of a table are pairs of objects, and in which columns.
#include <cmath>
#include <map>
#include <set>

#include "io/guesses/guesses.hpp"
#include "io/guesses/names.hpp"
#include "io/text.hpp"

namespace genielab::io {
namespace {

/// "s.fna" for "s12.fna": what names from one series have in common.
std::string without_digits(std::string_view name) {
  std::string rest(name);
  std::erase_if(rest, is_digit);
  return rest;
}

struct PairTally {
  /// The first number beside each pair of names.
  std::map<std::pair<std::string_view, std::string_view>, std::string_view> values;
  std::set<std::string_view> firsts;
  std::set<std::string_view> seconds;
  /// Beside a name and itself.
  std::set<double> diagonal;
  std::size_t rows = 0;
  std::size_t numbered = 0;
  std::size_t selves = 0;
  std::size_t alike = 0;

  void add(const Row& row, std::size_t first, std::size_t second, std::size_t value) {
    const std::string_view a = row.at(first);
    const std::string_view b = row.at(second);
    const auto is_name = [](std::string_view cell) {
      const bool time = cell.find(':') != cell.npos && is_digits(cell.substr(0, 4));
      return is_digits(cell) || (has_letter(cell) && !time && content_of(cell) == Content::text);
    };
    if (!is_name(a) || !is_name(b) || content_of(row.at(value)) == Content::text) {
      return;
    }
    if (rows == 0 && a != b && !is_digits(a) && row.at(value) == "0") {
      return;  // pandas' header for values without a name
    }
    ++rows;
    values.try_emplace({a, b}, row.at(value));
    firsts.insert(a);
    seconds.insert(b);
    numbered += is_digits(a) && is_digits(b) ? 1 : 0;
    alike += a != b && !is_digit(a[0]) && without_digits(a) == without_digits(b) ? 1 : 0;
    if (a == b) {
      ++selves;
      diagonal.insert(any_number(row.at(value)).value_or(0));
    }
  }

  /// Within a hundredth, since a genome is not always quite identical to itself.
  bool has_level_diagonal() const {
    return diagonal.empty() ||
           *diagonal.rbegin() - *diagonal.begin() <= std::abs(*diagonal.rbegin()) / 100;
  }

  /// Whether it has every pair of four or more objects: once, or twice with one value.
  bool is_complete(std::size_t names) const {
    const std::size_t mirrored = std::ranges::count_if(values, [&](const auto& entry) {
      const auto mirror = values.find({entry.first.second, entry.first.first});
      return mirror != values.end() && mirror->second == entry.second;
    });
    const std::size_t pairs = names * (names - 1) / 2;
    return names > 3 && (mirrored == rows ? 2 * pairs : pairs) == rows - selves;
  }
};

/// "Var1" and "Var2", "Ref_file" and "Query_file", "source" and "target".
bool are_paired_names(std::string_view a, std::string_view b) {
  return (a != b && has_letter(a) && without_digits(a) == without_digits(b)) ||
         (mentions(a, {"ref", "query", "source"}) &&
          mentions(b, {"ref", "query", "target", "subject"}));
}

PairColumns weigh_pairs(const Survey& survey, std::span<const Row> tail, std::size_t first,
                        std::size_t second, std::size_t value) {
  PairTally tally;
  for (const std::span<const Row> rows : {survey.typical_rows(), tail}) {
    for (const Row& row : rows) {
      tally.add(row, first, second, value);
    }
  }
  const std::size_t rows = tally.rows;
  PairColumns pairs{first, second, PairColumns::unlikely, 2 * tally.numbered > rows};
  const std::size_t repeats = rows - tally.values.size();
  if (rows < 2 || 2 * rows < survey.typical_rows().size() || 2 * repeats > rows) {
    return pairs;
  }
  const std::size_t shared = std::ranges::count_if(
      tally.firsts, [&](std::string_view name) { return tally.seconds.contains(name); });
  const std::size_t names = tally.firsts.size() + tally.seconds.size() - shared;
  const bool anchored = tally.selves > 1 && tally.selves < rows && tally.has_level_diagonal();
  const bool overlap =
      (names > 2 || anchored) && 2 * shared >= std::min(tally.firsts.size(), tally.seconds.size());
  const bool grouped = tally.firsts.size() < rows;  // or else they would serve as ids
  const bool tidy = overlap && grouped && (repeats == 0 || anchored) && tally.has_level_diagonal();
  const std::span<const Cell> header = survey.first_typical > 0
                                           ? std::span(survey.rows[survey.first_typical - 1].cells)
                                           : std::span<const Cell>();
  const bool announced = repeats == 0 && second < header.size() &&
                         are_paired_names(header[first].raw(), header[second].raw());
  const bool measured = std::ranges::any_of(header, [](const Cell& cell) {
    return is_distance_name(cell.raw()) || is_similarity_name(cell.raw());
  });
  // A row with a name of its own is an object, unless all else says otherwise.
  const bool has_id =
      first > 0 && survey.columns[0].texts > 1 && !find_repeat(survey.first_cells());
  const bool certain = pairs.numbered ? (tidy && repeats == 0 && tally.is_complete(names)) ||
                                            (announced && measured &&
                                             is_made_of_nouns(without_digits(header[first].raw())))
                                      : tidy || (announced && measured);
  const bool possible =
      pairs.numbered
          ? tidy && repeats == 0 && (announced || (rows > 5 && 2 * tally.firsts.size() <= rows))
          : (overlap && (grouped || 2 * tally.selves <= rows)) || announced ||
                (repeats == 0 && 2 * tally.alike > rows);
  if (certain) {
    pairs.likelihood = has_id ? PairColumns::possible : PairColumns::certain;
  } else if (possible && !has_id) {
    pairs.likelihood = PairColumns::possible;
  }
  return pairs;
}

}  // namespace

PairColumns guess_pair_columns(const Input& input, const Survey& survey) {
  constexpr std::size_t leading = 4;
  if (survey.width < 3 || survey.total.numbers == 0) {
    return {};
  }
  // A long triangle starts with one name against all others, so its end is looked at too.
  std::string_view end(survey.rows.back().start, survey.text.end());
  end = end.substr(end.size() - std::min(end.size(), surveyed_bytes / 16));
  take_line(end);
  const Survey tail = survey_with(input, end, survey.delimiter);
  const auto is_text = [&](std::size_t at) { return survey.columns[at].texts > 1; };
  std::optional<PairColumns> best;
  for (std::size_t first = 0; first < std::min(leading, survey.width); ++first) {
    for (std::size_t second = first + 1; second < std::min(leading, survey.width); ++second) {
      std::size_t value = second + 1 < survey.width ? second + 1 : 0;
      while (value + 1 < survey.width && (is_text(value) || survey.columns[value].numbers == 0)) {
        ++value;
      }
      const bool texts = is_text(first) && is_text(second);
      const bool numbers = !is_text(first) && second == first + 1 && second + 2 == survey.width;
      if (is_text(value) || (!texts && !numbers)) {
        continue;
      }
      const PairColumns pairs = weigh_pairs(survey, tail.rows, first, second, value);
      if (!best || pairs.likelihood > best->likelihood || (best->numbered && texts)) {
        best = pairs;
      }
    }
  }
  return best.value_or(PairColumns());
}

}  // namespace genielab::io
