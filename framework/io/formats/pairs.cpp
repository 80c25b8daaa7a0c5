// Rows of name, name and value, as Mash, skani, BLAST, mothur and a melted matrix have them.
#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <numeric>
#include <span>
#include <string>
#include <string_view>
#include <unordered_map>
#include <utility>
#include <vector>

#include "io/audit/audit.hpp"
#include "io/formats/matrix_builder.hpp"
#include "io/formats/readers.hpp"
#include "io/guesses/guesses.hpp"
#include "io/table/column_list.hpp"
#include "io/table/table.hpp"
#include "io/text.hpp"

namespace genielab::io {
namespace {

/// The two columns of names and that of the value.
using PairRoles = std::array<std::size_t, 3>;

PairRoles pair_roles(Input& input, const Layout& layout, const PairColumns& names) {
  const Columns chosen = columns_chosen(input, layout);
  if (chosen.size() == 3) {
    return {chosen[0], chosen[1], chosen[2]};
  }
  if (!input.options.columns) {
    if (names.values.empty()) {
      input.refuse(layout.body.data(), "a pair is two names and a number; see {} and {}",
                   input.flag(&ReadOptions::delimiter), input.flag(&ReadOptions::format));
    }
    const PairRoles roles{names.first, names.second, names.values[0]};
    const bool doubtful = !names.measured && names.values.size() > 1 && !layout.names.empty();
    input.guess(doubtful ? rules::any_value_of_pairs : rules::value_of_pairs, nullptr,
                spell_columns(layout, roles));
    return roles;
  }
  if (chosen.size() != 1 || chosen[0] == names.first || chosen[0] == names.second) {
    input.refuse(
        nullptr,
        "for pairs, {} gives the value, or both names and the value; for one object a row, use {}",
        input.flag(&ReadOptions::columns), input.flag(&ReadOptions::format, "table"));
  }
  return {names.first, names.second, chosen[0]};
}

/// Numbers the objects as they appear.
class Names {
 public:
  std::uint32_t number_of(const Cell& cell) {
    const auto [entry, is_new] = numbers_.try_emplace(cell.raw(), ids.size());
    if (is_new) {
      ids.push_back(cell.text());
    }
    return entry->second;
  }

  std::vector<std::string> ids;

 private:
  std::unordered_map<std::string_view, std::uint32_t> numbers_;
};

/// The nearest of the listings of one pair in one direction, or NaN.
double nearest_of(Input& input, std::span<const ListedPair> listings, bool rising, bool& told) {
  double nearest = std::nan("");
  for (const ListedPair& pair : listings) {
    if ((pair.first <= pair.second) != rising || std::isnan(pair.value)) {
      continue;
    }
    if (!std::isnan(nearest) && nearest != pair.value && !std::exchange(told, true)) {
      input.warn(pair.place,
                 "the pair comes again with another value, and the nearest counts; if "
                 "each row is an object, use {}",
                 input.flag(&ReadOptions::format, "table"));
    }
    nearest = input.similarity ? std::fmax(nearest, pair.value) : std::fmin(nearest, pair.value);
  }
  return nearest;
}

}  // namespace

Objects matrix_of_pairs(Input& input, std::vector<ListedPair> pairs, std::size_t count,
                        std::vector<std::string> ids, std::string_view measure) {
  // Estimates from either side, as of FastANI, differ by less.
  constexpr double usual_difference = 0.05;
  input.require_room(4.0 * count * (count - 1.0),
                     "the distances between " + counted(count, "object"));
  const auto key_of = [](const ListedPair& pair) {
    return std::uint64_t{std::min(pair.first, pair.second)} << 32 |
           std::max(pair.first, pair.second);
  };
  std::ranges::stable_sort(pairs, {}, key_of);
  MatrixBuilder matrix(input, count, false);
  bool told_of_repeats = false;
  bool averaged = false;
  const char* discord = nullptr;
  for (auto start = pairs.begin(), stop = start; start != pairs.end(); start = stop) {
    stop = std::find_if(start, pairs.end(),
                        [&](auto& pair) { return key_of(pair) != key_of(*start); });
    const double there = nearest_of(input, {start, stop}, true, told_of_repeats);
    const double back = nearest_of(input, {start, stop}, false, told_of_repeats);
    double value = std::fmin(there, back);
    if (there < back || there > back) {
      averaged = true;
      const bool far_apart = std::abs(there - back) > usual_difference * std::abs(value);
      discord = discord == nullptr && far_apart ? std::prev(stop)->place : discord;
      value = std::midpoint(value, std::fmax(there, back));
    }
    matrix.add(start->first, start->second, value, start->place);
  }
  if (averaged) {
    input.notes.emplace_back("the mean of both directions");
  }
  if (discord != nullptr) {
    input.warn(discord,
               "the pair has quite another value in the other direction; their mean is taken");
  }
  return matrix.finish(std::move(ids), measure);
}

Objects read_pairs(Input& input, const Survey& survey) {
  if (input.options.id_column || input.options.truth_column) {
    input.forbid_columns("a list of pairs");
  }
  settle_delimiter(input, survey);
  const PairColumns found = guess_pair_columns(input, survey);
  Layout layout = guess_layout(input, survey, false);
  if (layout.names.empty() && found.headed && survey.first_typical == 0) {
    layout.names = found.names;
  }
  const auto [first, second, column] = pair_roles(input, layout, found);
  const Roles roles{.features = {column}};
  NumberReader numbers(input, layout.body, layout.delimiter, roles.features);
  Names names;
  std::vector<ListedPair> pairs;
  RowReader reader(input, survey.text, survey.delimiter);
  for (Row row; reader.next(row);) {
    audit_comments(input, layout, roles, reader.comments());
    if (row.start < layout.body.data()) {
      continue;
    }
    if (row.at(first).empty() || row.at(second).empty() || row.cells.size() <= column ||
        (survey.delimiter == blanks && row.cells.size() != layout.types.size())) {
      const std::string line = std::to_string(input.line_of(row.start));
      input.refuse(row.start,
                   "the row should have {}, with names in columns {} and {}; mend it, or {}",
                   counted(layout.types.size(), "cell"), first + 1, second + 1,
                   pairs.empty() ? "use " + input.flag(&ReadOptions::skip, line)
                                 : "see " + input.flag(&ReadOptions::delimiter));
    }
    double value = 0;
    if (!numbers.read_distance(row.at(column), value)) {
      const bool absent = row.at(column).empty() || content_of(row.at(column)) == Content::missing;
      value = absent ? std::nan("") : read_entry(input, numbers, row, column);
    }
    pairs.push_back(
        {names.number_of(row.cells[first]), names.number_of(row.cells[second]), value, row.start});
  }
  audit_comments(input, layout, roles, reader.comments());
  input.notes.push_back(counted(pairs.size(), "pair") + " listed");
  note_columns(input, layout,
               {{"names from", "name", {first, second}}, {"values from", "value", {column}}});
  const std::size_t count = names.ids.size();
  return matrix_of_pairs(input, std::move(pairs), count, std::move(names.ids),
                         layout.name_of(column));
}

}  // namespace genielab::io
