// Whether the rows of a table are pairs of objects, and in which columns.
#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <iterator>
#include <map>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <string_view>
#include <tuple>
#include <utility>
#include <vector>

#include "io/guesses/guesses.hpp"
#include "io/text.hpp"

namespace genielab::io {
namespace {

/// The twelve columns that BLAST, DIAMOND, MMseqs2 and VSEARCH write without a header.
bool is_blast_row(const Row& row) {
  const auto at = [&](std::size_t column) { return any_number(row.at(column)).value_or(0); };
  return row.cells.size() >= 12 && is_text(row.at(1)) && at(2) <= 100 &&
         std::all_of(&row.cells[3], &row.cells[10],
                     [](auto& cell) { return is_digits(cell.raw()); }) &&
         mentions(row.at(2), {"."}) && at(4) < at(3) && std::abs(at(7) - at(6)) < 3 * at(3);
}

std::vector<std::string> names_above(const Input& input, const Survey& survey) {
  std::vector<std::string> names = names_in_comment(input, survey);
  if (survey.first_typical > 0) {
    const Row& header = survey.rows[survey.first_typical - 1];
    names.assign(header.cells.size() + 1 == survey.width ? 1 : 0, "");
    std::ranges::transform(header.cells, std::back_inserter(names), &Cell::text);
  } else if (names.empty() && std::ranges::all_of(survey.rows, is_blast_row)) {
    names = split_cells(
        input,
        "qseqid sseqid pident length mismatch gapopen qstart qend sstart send evalue bitscore",
        blanks);
  }
  names.resize(names.empty() ? 0 : survey.width);
  return names;
}

/// "Ref_file" and "Query_file", which only a tool that compares objects would write.
bool are_sides_of_a_search(std::string_view a, std::string_view b) {
  return mentions(a, {"ref", "query", "source", "qseq"}) &&
         mentions(b, {"ref", "query", "target", "subject", "match", "sseq"});
}

/// "Var1" and "Var2", or "SNP_A" and "SNP_B", unless a third goes on with the series.
bool are_twins(std::string_view first, std::string_view second,
               std::span<const std::string> names) {
  const auto is_like_first = [&](std::string_view name) {
    const auto [in_first, in_name] = std::ranges::mismatch(first, name);
    return first.size() > 2 && name.size() == first.size() && in_first != first.begin() &&
           in_first != first.end() && std::equal(in_first + 1, first.end(), in_name + 1);
  };
  return is_like_first(second) && std::ranges::count_if(names, is_like_first) == 1;
}

void find_values(const Input& input, const Survey& survey, PairColumns& pairs) {
  const auto rank_of = [&](std::size_t column) {
    const std::string_view name = pairs.names.empty() ? std::string_view() : pairs.names[column];
    if (suggests(name, Sense::distance)) {
      return input.similarity ? 3 : 0;
    }
    return suggests(name, Sense::similarity) ? 1 : suggests(name, Sense::either_way) ? 2 : 3;
  };
  for (std::size_t step = 1; step < survey.width; ++step) {
    const std::size_t column = (pairs.second + step) % survey.width;
    const bool counter = column == 0 && !pairs.names.empty() && suggests(pairs.names[0], Sense::id);
    if (column != pairs.first && !counter && survey.columns[column].is_numeric()) {
      pairs.values.push_back(column);
    }
  }
  const auto best = std::ranges::min_element(pairs.values, {}, rank_of);
  if (best != pairs.values.end() && rank_of(*best) < 3) {
    // "score1" beside "score2" is of one side, and "weight" beside "height" of no pair at all.
    pairs.measured =
        (rank_of(*best) < 2 || pairs.values.size() == 1) &&
        std::ranges::count(pairs.names, without_digits(pairs.names[*best]), without_digits) == 1;
    std::iter_swap(pairs.values.begin(), best);
  }
}

void weigh_pairs(const Survey& survey, std::span<const Row> sample, PairColumns& pairs) {
  std::map<std::pair<std::string_view, std::string_view>, double> values;
  std::array<std::set<std::string_view>, 2> sides;
  std::set<std::string> series;  // "s.fna" for "s12.fna"
  std::multiset<double> diagonal;
  std::size_t rows = 0;
  bool whole = true;
  for (const Row& row : sample) {
    const std::string_view a = row.at(pairs.first);
    const std::string_view b = row.at(pairs.second);
    const std::string_view value = row.at(pairs.values[0]);
    const bool unnamed_values = &row == sample.data() && a != b && !is_number(a) && value == "0";
    if (!a.empty() && !b.empty() && !is_date(a) && !is_text(value) && !unnamed_values) {
      ++rows;
      whole = whole && is_digits(a) && is_digits(b);
      values.try_emplace({a, b}, any_number(value).value_or(0));
      sides[0].insert(a);
      sides[1].insert(b);
      series.insert(has_letter(a) && without_digits(a) != a ? without_digits(a) : "0");
      if (a == b) {
        diagonal.insert(any_number(value).value_or(0));
      }
    }
  }
  const std::size_t repeats = rows - values.size();
  if (rows < 2 || 2 * rows < survey.typical_rows().size()) {
    return;
  }
  pairs.shared =
      std::ranges::count_if(sides[1], [&](auto name) { return sides[0].contains(name); });
  const std::size_t alike = std::ranges::count_if(sides[1], [&](auto name) {
    return without_digits(name) != name && series.contains(without_digits(name));
  });
  // Estimates from either side differ a little, and a genome is not always identical to itself.
  const auto agree = [](double x, double y) { return std::abs(x - y) <= std::abs(y) / 100; };
  const std::size_t mirrored = std::ranges::count_if(values, [&](const auto& entry) {
    const auto mirror = values.find({entry.first.second, entry.first.first});
    return mirror != values.end() && agree(mirror->second, entry.second);
  });
  const std::size_t names = sides[0].size() + sides[1].size() - pairs.shared;
  const std::size_t selves = diagonal.size();
  const bool level = selves == 0 || agree(*diagonal.begin(), *diagonal.rbegin());
  const bool anchored = selves > 1 && selves < rows && level;
  const bool complete = names * (names - 1) / (mirrored == rows ? 1 : 2) == rows - selves;
  const bool overlap = (names > 2 || anchored) && 2 * repeats <= rows &&
                       2 * pairs.shared >= std::min(sides[0].size(), sides[1].size());
  const bool grouped = sides[0].size() < rows;  // or else they would serve as ids
  const bool tidy = overlap && grouped && level && (repeats == 0 || (anchored && !pairs.numbered));
  const std::string_view first_name =
      pairs.names.empty() ? std::string_view() : pairs.names[pairs.first];
  const bool searched =
      !first_name.empty() && are_sides_of_a_search(first_name, pairs.names[pairs.second]);
  const bool twins = !first_name.empty() &&
                     are_twins(first_name, pairs.names[pairs.second], pairs.names) &&
                     (pairs.values.size() == 1 || grouped || overlap) && (whole || !pairs.numbered);
  const bool announced = (searched || twins) && (repeats == 0 || first_name == "qseqid");
  // Trips, games and pedigrees have two columns of names too, beside several features.
  const bool one_value =
      pairs.values.size() == 1 || anchored ||
      (pairs.names.empty() && (complete || 2 * mirrored > rows || rows >= surveyed_rows));
  const bool in_order = pairs.values[0] > pairs.second || survey.width == 3;
  const bool certain = pairs.numbered
                           ? (tidy && one_value && complete && names > 3) ||
                                 (announced && pairs.measured &&
                                  (tidy || is_made_of_nouns(without_digits(first_name))))
                           : (tidy && one_value && in_order) || (announced && pairs.measured);
  const bool possible =
      pairs.numbered ? (announced && (tidy || pairs.measured)) ||
                           (tidy && rows > 5 && 2 * sides[0].size() <= rows)
                     : (overlap && (grouped || 2 * selves <= rows)) || announced ||
                           (repeats == 0 && 2 * alike > sides[1].size() && 2 * selves <= rows);
  // A row with a name of its own is an object, unless all else says otherwise.
  const bool has_id =
      pairs.first > 0 && survey.columns[0].texts > 1 && !find_repeat(survey.first_cells());
  pairs.likelihood = certain && !has_id                 ? PairColumns::certain
                     : certain || (possible && !has_id) ? PairColumns::possible
                                                        : PairColumns::unlikely;
}

}  // namespace

PairColumns guess_pair_columns(const Input& input, const Survey& survey) {
  constexpr std::size_t leading = 6;
  if (survey.width < 3 || survey.total.numbers == 0) {
    return {};
  }
  // A long triangle starts with one name against all others, so its end is looked at too.
  const std::vector<Row> sample = rows_at_both_ends(input, survey);
  const std::vector<std::string> names = names_above(input, survey);
  const auto has_text = [&](std::size_t column) { return survey.columns[column].texts > 1; };
  const auto merit = [](const PairColumns& of) {
    return std::tuple(of.likelihood, !of.numbered, of.shared);
  };
  std::optional<PairColumns> best;
  for (std::size_t second = 1; second < std::min(leading, survey.width); ++second) {
    for (std::size_t first = 0; first < second; ++first) {
      const bool texts =
          (has_text(first) || (!names.empty() && names[first] == "qseqid")) && has_text(second);
      PairColumns pairs{first, second, {}, {}, !texts, 0, names};
      if (!pairs.numbered || second == 1 || (first == 1 && second == 2 && survey.width == 4)) {
        find_values(input, survey, pairs);
        if (!pairs.values.empty()) {
          weigh_pairs(survey, sample, pairs);
          best = !best || merit(pairs) > merit(*best) ? pairs : best;
        }
      }
    }
  }
  return best.value_or(PairColumns());
}

}  // namespace genielab::io
