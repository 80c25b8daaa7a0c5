#include "data/formats/named_items.hpp"

#include <map>
#include <set>

namespace genielab::data {

bool lists_named_items(const Survey& survey) {
  if (survey.rows.size() < 2 || survey.width < 3 || survey.total.numbers > 0) {
    return false;
  }
  std::set<std::string_view> all_items;
  bool letters = true;
  for (const Row& row : survey.rows) {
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
  std::map<std::string_view, std::uint32_t> symbols;
  Row row;
  for (RowReader reader(input, survey.text, survey.delimiter); reader.next(row);) {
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
  for (RowReader reader(input, survey.text, survey.delimiter); reader.next(row); ++rankings.count) {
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

}  // namespace genielab::data
