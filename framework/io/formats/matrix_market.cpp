// Matrix Market: a banner, the size, and then entries by coordinates or column after column. Each
// row is a vector, unless distances are wanted.
#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <string_view>
#include <utility>
#include <vector>

#include "io/formats/matrix_builder.hpp"
#include "io/formats/readers.hpp"
#include "io/text.hpp"
#include "objects/memory.hpp"

namespace genielab::io {
namespace {

struct MarketHead {
  bool coordinates = false;
  bool pattern = false;
  /// What an entry's mirror is multiplied by: 0 if all entries are listed.
  int mirror = 0;
  std::uint64_t rows = 0;
  std::uint64_t columns = 0;
  std::uint64_t entries = 0;
};

MarketHead take_market_head(const Input& input, std::string_view& rest) {
  const std::string_view banner = take_content(rest);
  std::vector<std::string_view> words = words_of(banner);
  words.resize(5);
  if (!is_one_of(words[1], {"matrix"}) || !is_one_of(words[2], {"coordinate", "array"}) ||
      !is_one_of(words[3], {"real", "double", "integer", "unsigned-integer", "pattern"}) ||
      !is_one_of(words[4], {"general", "symmetric", "skew-symmetric", "hermitian", ""})) {
    input.refuse(banner.data(),
                 "only a Matrix Market matrix of real numbers, integers or a pattern is read; "
                 "write it as one");
  }
  MarketHead head{is_one_of(words[2], {"coordinate"}), is_one_of(words[3], {"pattern"})};
  head.mirror = is_one_of(words[4], {"general", ""})      ? 0
                : is_one_of(words[4], {"skew-symmetric"}) ? -1
                                                          : 1;
  const std::string_view line = take_content(rest, "%");
  const std::vector<std::string_view> size = words_of(line);
  if (size.size() != (head.coordinates ? 3 : 2) ||
      !std::ranges::all_of(size, [](auto word) { return parse_count(word).has_value(); })) {
    input.refuse(line.data(), "the numbers of rows and columns{} should follow; mend the file",
                 head.coordinates ? " and entries" : "");
  }
  head.rows = parse_count(size[0]).value_or(0);
  head.columns = parse_count(size[1]).value_or(0);
  if (head.rows == 0 || head.columns == 0) {
    input.refuse_as_empty();
  }
  if (head.rows != head.columns && (head.mirror != 0 || input.wants_only(Kind::matrix))) {
    input.refuse(line.data(), "it has {} and {}, but should be square; mend it, or see {}",
                 counted(head.rows, "row"), counted(head.columns, "column"),
                 input.flag(&ReadOptions::input));
  }
  input.require_room((input.wants_only(Kind::matrix) ? 4.0 : 8.0) * head.rows * head.columns,
                     counted(head.rows, "dense row") + " of " + counted(head.columns, "number"));
  const std::uint64_t in_array =
      head.mirror == 0 ? head.rows * head.columns : head.rows * (head.rows + head.mirror) / 2;
  head.entries = head.coordinates ? parse_count(size[2]).value_or(0) : in_array;
  return head;
}

/// Calls `visit(row, column, value, place)`, counting from 0, for the entries that are listed.
template <class Visit>
void visit_market_entries(const Input& input, const MarketHead& head, std::string_view rest,
                          Visit visit) {
  std::uint64_t row = head.mirror < 0 ? 1 : 0;
  std::uint64_t column = 0;
  for (std::uint64_t entry = 0; entry < head.entries; ++entry) {
    std::string_view line = take_content(rest, "%");
    const char* const place = line.data();
    if (line.empty()) {
      input.refuse(nullptr,
                   "it ends after {} of the {} entries that it declares; check that it is whole",
                   entry, head.entries);
    }
    if (head.coordinates) {
      row = parse_count(take_word(line)).value_or(0) - 1;
      column = parse_count(take_word(line)).value_or(0) - 1;
    }
    const double value = head.pattern ? 1 : required_number(input, take_word(line));
    if (row >= head.rows || column >= head.columns || !take_word(line).empty()) {
      input.refuse(place,
                   "the line should be one entry of a matrix of {} by {}, counted from 1; mend it",
                   head.rows, head.columns);
    }
    visit(row, column, value, place);
    if (++row == head.rows) {
      ++column;
      row = head.mirror == 0 ? 0 : column + (head.mirror < 0 ? 1 : 0);
    }
  }
  if (const std::string_view more = take_content(rest, "%"); !more.empty()) {
    input.refuse(more.data(), "there are more than the {} entries that it declares; mend the count",
                 head.entries);
  }
}

}  // namespace

Dataset read_matrix_market(Input& input) {
  input.forbid_columns("a Matrix Market file");
  input.notes.emplace_back("Matrix Market");
  std::string_view rest = input.body();
  const MarketHead head = take_market_head(input, rest);
  if (input.wants_only(Kind::matrix)) {
    std::vector<ListedPair> pairs;
    visit_market_entries(
        input, head, rest,
        [&](std::uint32_t row, std::uint32_t column, double value, const char* place) {
          pairs.push_back({row, column, value, place});
        });
    return {matrix_of_pairs(input, std::move(pairs), head.rows, {})};
  }
  if (mentions({input.text.begin(), rest.begin()}, {"%metadata_json"})) {
    input.warn(nullptr,
               "each row is an object, and Cell Ranger's rows are genes; to cluster the cells, "
               "transpose it");
  }
  std::vector<double> values;
  objects::reserve_large(values, head.rows * head.columns);
  values.resize(head.rows * head.columns);
  // An entry that comes twice is a sum, as in SciPy and R.
  visit_market_entries(
      input, head, rest, [&](std::size_t row, std::size_t column, double value, const char* place) {
        if (!std::isfinite(values[row * head.columns + column] += value)) {
          input.refuse(place, "the sum of this entry's values is not finite; scale the data down");
        }
        if (head.mirror != 0 && row != column) {
          values[column * head.columns + row] =
              head.mirror * values[row * head.columns + column] + 0.0;
        }
      });
  return {objects::make_vectors(std::move(values), head.columns)};
}

}  // namespace genielab::io
