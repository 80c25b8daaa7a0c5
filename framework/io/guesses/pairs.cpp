// Whether the rows of a table are pairs of objects, and in which columns. The header and the cells
// each give a likelihood, and the greater counts; see weigh_pairs.
#include <algorithm>
#include <cmath>
#include <cstddef>
#include <iterator>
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

Likelihood possible_if(bool holds) { return holds ? Likelihood::possible : Likelihood::unlikely; }

/// The twelve columns that BLAST, DIAMOND, MMseqs2 and VSEARCH write without a header.
constexpr std::string_view blast_columns =
    "qseqid sseqid pident length mismatch gapopen qstart qend sstart send evalue bitscore";

bool is_blast_row(const Row& row) {
  const auto at = [&](std::size_t column) { return any_number(row.at(column)).value_or(0); };
  return row.cells.size() >= 12 && is_text(row.at(1)) && at(2) <= 100 &&
         std::ranges::all_of(&row.cells[3], &row.cells[10], is_digits, &Cell::raw) &&
         mentions(row.at(2), {"."}) && at(4) < at(3) && std::abs(at(7) - at(6)) < 3 * at(3);
}

std::vector<std::string> names_above(const Input& input, const Survey& survey) {
  std::vector<std::string> names = names_in_comment(input, survey);
  if (survey.first_typical > 0) {
    const Row& header = survey.rows[survey.first_typical - 1];
    names.assign(header.cells.size() + 1 == survey.width ? 1 : 0, "");
    std::ranges::transform(header.cells, std::back_inserter(names), &Cell::text);
  } else if (names.empty() && std::ranges::all_of(survey.rows, is_blast_row)) {
    names = split_cells(input, blast_columns, blanks);
  }
  return names;
}

void find_values(const Input& input, const Survey& survey, PairColumns& pairs) {
  for (std::size_t step = 1; step < survey.width; ++step) {
    const std::size_t column = (pairs.second + step) % survey.width;
    const bool counter = column == 0 && pairs.headed && suggests(pairs.names[0], Sense::id);
    if (column != pairs.first && !counter && survey.columns[column].is_numeric()) {
      pairs.values.push_back(column);
    }
  }
  for (const Sense sense : {Sense::distance, Sense::similarity, Sense::either_way}) {
    const auto named = std::ranges::find_if(
        pairs.values, [&](std::size_t column) { return suggests(pairs.names[column], sense); });
    if (named != pairs.values.end() && (sense != Sense::distance || !input.similarity)) {
      // "score1" beside "score2" is of one side, and "weight" beside "height" of no pair at all.
      pairs.measured =
          (sense != Sense::either_way || pairs.values.size() == 1) &&
          std::ranges::count(pairs.names, without_digits(pairs.names[*named]), without_digits) == 1;
      std::iter_swap(pairs.values.begin(), named);
      return;
    }
  }
}

/// The rows as edges from the names in one column to those in the other.
struct PairGraph {
  std::size_t rows = 0;
  std::set<std::pair<std::string_view, std::string_view>> edges;
  std::set<std::string_view> firsts;
  std::set<std::string_view> seconds;
  /// Of the first names: "s.fna" for "s12.fna".
  std::set<std::string> series;
  /// The values between an object and itself.
  std::multiset<double> loops;

  void add(std::string_view first, std::string_view second, std::string_view value) {
    // pandas writes `a,b,0` above a stacked frame.
    const bool header = rows == 0 && first != second && !is_number(first) && value == "0";
    if (first.empty() || second.empty() || is_date(first) || is_text(value) || header) {
      return;
    }
    ++rows;
    edges.emplace(first, second);
    firsts.insert(first);
    seconds.insert(second);
    series.insert(has_letter(first) ? without_digits(first) : "0");
    if (first == second) {
      loops.insert(any_number(value).value_or(0));
    }
  }
};

/// A header speaks for pairs if it names two sides, and settles it if it names a measure too.
Likelihood by_header(const PairColumns& pairs, const PairGraph& graph) {
  const std::string_view first = pairs.names[pairs.first];
  const std::string_view second = pairs.names[pairs.second];
  const auto is_twin = [&](std::string_view name) {
    const auto [in_first, in_name] = std::ranges::mismatch(first, name);
    return first.size() > 2 && name.size() == first.size() && in_first != first.begin() &&
           in_first != first.end() && std::equal(in_first + 1, first.end(), in_name + 1);
  };
  // "id1" and "id2" are objects, and so are "SNP_A" and "SNP_B" if their names recur. "exam1" and
  // "exam2", or "fastq_1" and "fastq_2", belong to one row.
  const bool objects =
      is_made_of_nouns(without_digits(first))
          ? !pairs.numbered || pairs.shared > 0 || is_digits(*graph.firsts.begin())
          : !pairs.numbered && (pairs.shared > 0 || graph.firsts.size() < graph.rows);
  const bool sides =
      (suggests(first, Sense::side) && suggests(second, Sense::side)) ||
      (objects && is_twin(second) && std::ranges::count_if(pairs.names, is_twin) == 1);
  if (!sides || (graph.edges.size() < graph.rows && first != "qseqid")) {
    return Likelihood::unlikely;
  }
  return pairs.measured ? Likelihood::certain : possible_if(!pairs.numbered);
}

/// The cells speak for pairs if both columns draw on one stock of names. They settle it if they
/// are a matrix written out: each pair once, a level diagonal if any, and one value.
Likelihood by_cells(const PairColumns& pairs, const PairGraph& graph) {
  const auto& [rows, edges, firsts, seconds, series, loops] = graph;
  const std::size_t names = firsts.size() + seconds.size() - pairs.shared;
  const std::size_t links = rows - loops.size();
  // A genome is not always quite identical to itself.
  const bool level =
      loops.empty() || *loops.rbegin() - *loops.begin() <= std::abs(*loops.rbegin()) / 100;
  const bool diagonal = level && loops.size() > 1 && links > 0;
  const bool linked = (names > 2 || diagonal) && 2 * edges.size() >= rows &&
                      2 * pairs.shared >= std::min(firsts.size(), seconds.size());
  const bool matrix = linked && level && firsts.size() < rows &&
                      (edges.size() == rows || (diagonal && !pairs.numbered));
  const bool complete = names * (names - 1) == links || names * (names - 1) == 2 * links;
  // Trips and games have two columns of names too, beside several features.
  const bool one_value = pairs.values.size() == 1 || diagonal ||
                         (!pairs.headed && (complete || rows >= surveyed_rows));
  if (matrix && one_value && (!pairs.numbered || (complete && names > 3))) {
    return Likelihood::certain;
  }
  if (pairs.numbered) {
    return possible_if(matrix && rows > 5 && 2 * firsts.size() <= rows);
  }
  const std::size_t alike = std::ranges::count_if(
      seconds, [&](std::string_view name) { return graph.series.contains(without_digits(name)); });
  const bool one_series = names > 2 && edges.size() == rows && 2 * alike > seconds.size();
  // First names and surnames overlap too, but come together again by chance.
  const bool features = !one_value && pairs.headed && !pairs.measured && edges.size() < rows;
  const bool sparse = !pairs.headed && pairs.values.size() == 1 && pairs.shared > 0 && names > 2 &&
                      edges.size() == rows;
  return possible_if(!features && (linked || one_series || sparse) &&
                     (firsts.size() < rows || 2 * links >= rows));
}

void weigh_pairs(const Survey& survey, std::span<const Row> sample, PairColumns& pairs) {
  PairGraph graph;
  for (const Row& row : sample) {
    graph.add(row.at(pairs.first), row.at(pairs.second), row.at(pairs.values[0]));
  }
  if (graph.rows < 2 || 2 * graph.rows < survey.typical_rows().size()) {
    return;
  }
  pairs.shared = std::ranges::count_if(
      graph.seconds, [&](std::string_view name) { return graph.firsts.contains(name); });
  const Likelihood said = by_header(pairs, graph);
  pairs.likelihood = std::max(said, by_cells(pairs, graph));
  // A column that never repeats names the rows, as an employee beside a boss does. Under a header
  // such rows are objects, unless their one value or their columns are named for pairs.
  const bool tree = std::max(graph.firsts.size(), graph.seconds.size()) == graph.rows;
  const bool named_so = pairs.measured || said == Likelihood::possible ||
                        is_one_of(pairs.names[pairs.first], {"from"});
  if (pairs.headed && tree && said != Likelihood::certain &&
      !(named_so && pairs.values.size() == 1)) {
    pairs.likelihood = Likelihood::unlikely;
  }
  // With several values, and no name on both sides, they may be objects whatever the header says.
  if (tree && pairs.shared == 0 && pairs.values.size() > 1 && pairs.names[0] != "qseqid") {
    pairs.likelihood = std::min(pairs.likelihood, Likelihood::possible);
  }
  // An id in front of both columns names the rows too.
  if (pairs.first > 0 && survey.columns[0].texts > 1 && !find_repeat(survey.first_cells())) {
    pairs.likelihood = possible_if(pairs.likelihood == Likelihood::certain);
  }
}

}  // namespace

PairColumns guess_pair_columns(const Input& input, const Survey& survey) {
  constexpr std::size_t leading = 6;
  if (survey.width < 3 || survey.total.numbers == 0) {
    return {};
  }
  // A long triangle starts with one name against all others, so its end is looked at too.
  const std::vector<Row> sample = rows_at_both_ends(input, survey);
  PairColumns best{.names = names_above(input, survey)};
  best.headed = !best.names.empty();
  best.names.resize(survey.width);
  const auto has_text = [&](std::size_t column) {
    return survey.columns[column].texts > 1 || best.names[column] == "qseqid";
  };
  const auto merit = [](const PairColumns& of) {
    return std::tuple(!of.values.empty(), of.likelihood, !of.numbered, of.shared);
  };
  for (std::size_t second = 1; second < std::min(leading, survey.width); ++second) {
    for (std::size_t first = 0; first < second; ++first) {
      PairColumns pairs{first, second, best.names, best.headed,
                        !has_text(first) || !has_text(second)};
      // Numbers name objects only at the front, or after a row number.
      if (!pairs.numbered || second == 1 || (first == 1 && second == 2 && survey.width == 4)) {
        find_values(input, survey, pairs);
      }
      if (!pairs.values.empty()) {
        weigh_pairs(survey, sample, pairs);
        best = merit(pairs) > merit(best) ? pairs : best;
      }
    }
  }
  return best;
}

}  // namespace genielab::io
