#include "io/table/named_items.hpp"

#include <map>
#include <set>

#include "io/guesses/names.hpp"

namespace genielab::io {
namespace {

/// Those below the header `0,1,2` or `1,2,3`, if there is one.
std::span<const Row> rows_of_items(const Survey& survey) {
  return std::span(survey.rows)
      .subspan(!survey.rows.empty() && counts_up(survey.rows[0], 0) ? 1 : 0);
}

}  // namespace

bool lists_named_items(const Survey& survey) {
  const std::span<const Row> rows = rows_of_items(survey);
  if (rows.size() < 2 || survey.width < 3) {
    return false;
  }
  std::set<std::string_view> all_items;
  bool letters = true;
  for (const Row& row : rows) {
    if (tally_of(row).numbers > 0) {
      return false;
    }
    std::set<std::string_view> items;
    for (const Cell& cell : row.cells) {
      if (cell.empty() || !items.insert(cell.raw()).second) {
        return false;
      }
      letters = letters && cell.raw().size() == 1;
    }
    all_items.merge(items);
  }
  return letters || (survey.rectangular && all_items.size() == survey.width);
}

Objects read_named_items(Input& input, const Survey& survey) {
  input.notes.push_back(describe_delimiter(survey.delimiter) + " items");
  const std::span<const Row> rows = rows_of_items(survey);
  input.notes.emplace_back(rows.size() < survey.rows.size() ? "header" : "no header");
  const std::string_view body(rows[0].start, survey.text.end());
  std::map<std::string_view, std::uint32_t> symbols;
  Row row;
  for (RowReader reader(input, body, survey.delimiter); reader.next(row);) {
    for (const Cell& cell : row.cells) {
      symbols.try_emplace(cell.raw());
    }
  }
  std::uint32_t count = 0;
  for (auto& entry : symbols) {
    entry.second = ++count;
  }
  Objects rankings{Kind::sequences};
  rankings.offsets.push_back(0);
  for (RowReader reader(input, body, survey.delimiter); reader.next(row); ++rankings.count) {
    for (const Cell& cell : row.cells) {
      if (cell.empty()) {
        input.refuse(row.start, "an item is empty; fill it in, or remove its separator");
      }
      rankings.symbols.push_back(symbols[cell.raw()]);
    }
    rankings.offsets.push_back(rankings.symbols.size());
  }
  return rankings;
}

}  // namespace genielab::io
