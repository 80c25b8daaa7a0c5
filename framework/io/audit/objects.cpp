// Objects that look like another kind, or that call for another metric.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <variant>

#include "io/audit/audit.hpp"
#include "io/ids.hpp"
#include "io/limits.hpp"
#include "io/text.hpp"

namespace genielab::io {
namespace {

/// The top left corner of vectors that are as many as they are long.
struct Corner {
  std::size_t size;
  double least_on_diagonal = HUGE_VAL;
  double greatest_on_diagonal = -HUGE_VAL;
  double least = HUGE_VAL;
  double greatest = -HUGE_VAL;
  bool symmetric = true;
  bool zero_above = true;
  bool zero_below = true;

  explicit Corner(const Objects& vectors) : size(std::min<std::size_t>(vectors.count, 500)) {
    const auto at = [&](std::size_t row, std::size_t column) {
      return std::visit([&](auto all) -> double { return all[row * vectors.dimension + column]; },
                        vectors.numbers());
    };
    for (std::size_t row = 0; row < size; ++row) {
      least_on_diagonal = std::min(least_on_diagonal, at(row, row));
      greatest_on_diagonal = std::max(greatest_on_diagonal, at(row, row));
      for (std::size_t column = 0; column < row; ++column) {
        const double below = at(row, column);
        const double above = at(column, row);
        symmetric = symmetric && std::abs(below - above) <= matrix_tolerance * std::abs(below);
        zero_above = zero_above && above == 0;
        zero_below = zero_below && below == 0;
        least = std::min({least, below, above});
        greatest = std::max({greatest, below, above});
      }
    }
  }
};

void check_for_matrix(Input& input, const Objects& vectors) {
  const Corner corner(vectors);
  const double noise = matrix_tolerance * corner.greatest;
  // A small table may have such a diagonal by chance.
  const bool patterned =
      corner.size > 2 && (corner.symmetric || corner.zero_above || corner.zero_below);
  if (std::max(-corner.least_on_diagonal, corner.greatest_on_diagonal) < noise) {
    if (corner.symmetric || (patterned && corner.least >= 0) ||
        (corner.size > 3 && corner.least > 0)) {
      input.warn(nullptr,
                 "it is square with a zero diagonal, so it looks like distances; if it is, use {}",
                 input.flag(&ReadOptions::input, "matrix"));
    }
    return;
  }
  const bool peaks = corner.greatest > 0 && corner.least_on_diagonal >= corner.greatest - noise &&
                     corner.greatest_on_diagonal - corner.least_on_diagonal <= noise;
  if (peaks &&
      (patterned || (corner.size > 3 && corner.least < corner.greatest && corner.least > 0))) {
    input.warn(
        nullptr,
        "it is square and the diagonal is the greatest value, so it looks like similarities; "
        "if it is, use {}",
        input.flag(&ReadOptions::similarity, fmt::format("{:.6g}", corner.greatest_on_diagonal)));
  }
}

/// In aligned DNA or RNA, runs of N and gaps at the ends are what was not sequenced. To an edit
/// distance a gap is a fair difference.
void check_for_masks(Input& input, const Objects& sequences) {
  constexpr std::size_t shortest_mask = 10;
  constexpr std::size_t sampled = 2000;
  const std::size_t length = sequences.length_of(0);
  const std::size_t step = sequences.symbols.size() / (sampled * 1000) + 1;
  std::size_t worst = 0;
  std::size_t most_unknown = 0;
  std::size_t bases = 0;
  std::size_t known = 0;
  for (std::size_t row = 0; row < sequences.count; row += step) {
    const std::span<const std::uint32_t> symbols = sequences.symbols_of(row);
    if (symbols.size() != length || sequences.count == 1) {
      return;
    }
    const auto is_letter = [](std::uint32_t symbol) { return symbol != '-'; };
    const auto first = std::ranges::find_if(symbols, is_letter);
    const auto last = std::find_if(symbols.rbegin(), std::make_reverse_iterator(first), is_letter);
    std::size_t unknown = input.is_for("hamming") ? length - (last.base() - first) : 0;
    for (const std::uint32_t symbol : std::span(first, last.base())) {
      const bool masked = symbol == 'N' || symbol == '?';
      unknown += masked ? 1 : 0;
      known += masked || symbol == '-' ? 0 : 1;
      bases +=
          symbol == 'A' || symbol == 'C' || symbol == 'G' || symbol == 'T' || symbol == 'U' ? 1 : 0;
    }
    worst = unknown > most_unknown ? row : worst;
    most_unknown = std::max(most_unknown, unknown);
  }
  if (most_unknown >= std::max(shortest_mask, length / 20) && 10 * bases > 9 * known) {
    const bool queried = std::ranges::count(sequences.symbols_of(worst), '?') > 0;
    input.warn(
        nullptr,
        "{} has {} that are unknown or gaps at its ends, and each counts as a difference; to "
        "pass over them, use {}",
        excerpt(sequences.id(worst)), counted(most_unknown, "position"),
        input.options.spell("metric", queried ? "hamming:ignore=N-?" : "hamming:ignore=N-"));
  }
}

}  // namespace

void audit_names(Input& input, std::span<const std::string> names, std::string_view noun) {
  if (const std::optional<Repeat> repeat = find_repeat(names)) {
    input.warn(nullptr, "two {}s are named {}; rename one to tell them apart in the results", noun,
               excerpt(names[repeat->first]));
  }
}

void audit_objects(Input& input, const Objects& objects) {
  if (objects.kind == Kind::vectors && objects.count == objects.dimension && objects.count > 1 &&
      input.options.input != "vectors") {
    check_for_matrix(input, objects);
  }
  if (objects.kind == Kind::sequences &&
      (input.options.metric.empty() || input.options.metric == "hamming")) {
    check_for_masks(input, objects);
  }
}

}  // namespace genielab::io
