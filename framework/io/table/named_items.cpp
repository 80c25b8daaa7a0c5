#include "io/table/named_items.hpp"

#include <cstdint>
#include <map>
#include <span>
#include <string_view>

#include "io/guesses/names.hpp"

namespace genielab::io {

std::span<const Row> rows_of_items(const Survey& survey) {
  return std::span(survey.rows)
      .subspan(!survey.rows.empty() && counts_up(survey.rows[0], 0) ? 1 : 0);
}

Dataset read_named_items(Input& input, const Survey& survey) {
  input.notes.push_back("named items, " + describe_delimiter(survey.delimiter));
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
  Dataset dataset{Objects{Kind::sequences}};
  for (auto& [item, symbol] : symbols) {
    dataset.items.emplace_back(item);
    symbol = dataset.items.size();
  }
  Objects& rankings = dataset.objects;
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
  return dataset;
}

}  // namespace genielab::io
