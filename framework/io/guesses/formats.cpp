// Formats that show by the shape of their first lines alone.
#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "io/formats/readers.hpp"
#include "io/guesses/guesses.hpp"
#include "io/text.hpp"

namespace genielab::io {
namespace {

bool looks_like_phylip_distances(const Input& input) {
  RowReader reader(input, input.body(), blanks);
  Row row;
  const std::uint64_t count =
      reader.next(row) && row.cells.size() == 1 ? parse_count(row.at(0)).value_or(0) : 0;
  if (count == 0 || input.options.input == "vectors" || !reader.next(row)) {
    return false;
  }
  const std::size_t numbers = tally_of(row).numbers;
  const bool named = is_text(row.at(0));
  const auto is_zero = [](const Cell& cell) { return any_number(cell.raw()) == 0.0; };
  const bool has_diagonal = std::any_of(row.cells.begin() + 1, row.cells.end(), is_zero);
  const bool name_alone = row.cells.size() == 1 || (numbers == 0 && count + 1 == input.line_count);
  const bool triangle_follows =
      name_alone && reader.next(row) && row.cells.size() > 1 && !is_text(row.cells.back().raw());
  const bool long_enough = count > 2 && count < input.line_count;
  const bool full_row = long_enough && numbers >= std::min<std::size_t>(count - 1, 5);
  if (input.wants_only(Kind::matrix)) {
    return named || !name_alone || triangle_follows;  // anything but one number a line
  }
  return named ? (input.wants(Kind::vectors) || long_enough) &&
                     (has_diagonal || triangle_follows || full_row)
               : input.wants_anything() && count + 1 == input.line_count && count > 2 &&
                     (triangle_follows || (has_diagonal && numbers == count + 1));
}

}  // namespace

/// Each aligner has its own banner. What they share is a blank line and then a block.
bool looks_like_clustal(const Input& input) {
  std::string_view text = input.body();
  const std::string_view banner = take_content(text);
  const bool gap = trim(take_line(text)).empty();
  const std::vector<std::string_view> a = words_of(take_content(text, "#!"));
  const std::vector<std::string_view> b = words_of(take_line(text));
  const bool named =
      mentions(banner, {"clustal", "align"}) || input.has_extension({".aln", ".clw", ".clustal"});
  return gap && !banner.starts_with('#') && a.size() > 1 && a.size() == b.size() &&
         (a.size() == 2 || is_digits(a[2])) && a[1].size() == b[1].size() &&
         (named || (a[1].size() >= 10 && words_of(banner).size() > 2 && !is_digit(banner[0]))) &&
         are_residues(std::array{upper_case(a[1]), upper_case(b[1])});
}

bool looks_like_libsvm(const Input& input) {
  constexpr std::size_t sampled = 20;
  std::string_view rest = input.body();
  bool telling = false;
  for (std::size_t row = 0; row < sampled && !input.options.delimiter; ++row) {
    const SparseRow found = scan_sparse_row(take_content(rest, "#"));
    if (!found.label.empty() && !std::ranges::all_of(split(found.label, ','), is_number)) {
      return false;
    }
    const bool labelled = !found.label.empty();
    telling = telling || (labelled && found.entries > 2) ||
              (found.entries > found.clocks && (labelled || found.entries > 1));
    if (!found.whole) {
      return telling && row > 0;
    }
  }
  return telling;
}

bool looks_like_word2vec(const Input& input) {
  std::string_view rest = input.body();
  const std::optional<Counts> counts = take_counts(rest);
  const std::vector<std::string_view> words = words_of(counts ? first_content(rest) : "");
  if (!counts || !counts->rest.empty() || words.empty() || words.size() - 1 != counts->length ||
      !std::all_of(words.begin() + 1, words.end(), is_number) ||
      (input.has_extension({".phy", ".phylip"}) && fits_phylip(input, ".,"))) {
    return false;
  }
  // Rows of numbers alone may be series, and "2020 2" may be a header.
  const bool adds_up = counts->count + 1 == input.line_count;
  const bool as_vectors = input.wants(Kind::vectors) &&
                          (adds_up || !input.wants(Kind::sequences) || input.wants_anything());
  return is_number(words[0]) ? counts->length > 1 && as_vectors : adds_up || counts->length > 1;
}

bool looks_like_phylip(const Input& input) {
  constexpr std::size_t beyond_chance = 6;
  std::string_view text = input.body();
  const std::optional<Counts> counts = take_counts(text);
  const std::vector<std::string_view> words = words_of(first_content(text, "#>"));
  if (!counts || words.empty()) {
    return looks_like_phylip_distances(input);
  }
  const bool named = !is_number(words[0]);
  const bool letters =
      has_letter(words.back()) && is_text(words.back()) && (named || !is_number(words[1]));
  const std::size_t states =
      words.size() > 1 && words[1].find_first_not_of("0123456789?-") == text.npos ? words[1].size()
                                                                                  : 0;
  if (named && counts->rest.empty() && (letters || states >= beyond_chance)) {
    return true;
  }
  // A table may start with two whole numbers too, but its rows hardly add up to them.
  const bool bare_number = !named && words.size() == 1;
  const std::string_view strangers = letters ? "" : bare_number ? ".,0123456789" : ".,";
  return counts->count < input.line_count && (named || letters || bare_number || states > 3) &&
         ((named && has_letter(counts->rest)) || fits_phylip(input, strangers));
}

}  // namespace genielab::io
