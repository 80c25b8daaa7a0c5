#include "io/formats/text_column.hpp"

#include "io/formats/column_list.hpp"
#include "io/formats/ids.hpp"
#include "io/text.hpp"

namespace genielab::io {
namespace {

/// The rows' cells in these columns, sorted within each row.
std::vector<std::vector<std::string_view>> sorted_cells(const Layout& layout,
                                                        const Columns& columns) {
  std::vector<std::vector<std::string_view>> rows;
  for (const Row& row : layout.sample) {
    auto& cells = rows.emplace_back();
    for (std::size_t i = 0; i < columns.size() && columns[i] < row.cells.size(); ++i) {
      cells.push_back(row.at(columns[i]));
    }
    std::sort(cells.begin(), cells.end());
  }
  return rows;
}

/// For a metric that takes sequences, given both text and several columns of integers.
bool integers_are_the_objects(const Input& input, const Layout& layout, const Columns& numeric) {
  const auto rows = sorted_cells(layout, numeric);
  const bool whole = std::all_of(rows.begin(), rows.end(), [](const auto& cells) {
    return std::none_of(cells.begin(), cells.end(), is_fractional);
  });
  if (numeric.size() < 2 || !whole) {
    return false;
  }
  const bool rankings = std::equal(rows.begin() + 1, rows.end(), rows.begin());
  if (!layout.names.empty() && !rankings) {
    input.refuse(nullptr, "either the text or the integers could be clustered; choose with {}",
                 input.flag(&ReadOptions::columns));
  }
  return true;
}

/// Of several columns of text, the only one that is not a name or a remark.
std::optional<std::size_t> text_beside_names(const Layout& layout, const Columns& texts) {
  Columns residues;
  std::copy_if(texts.begin(), texts.end(), std::back_inserter(residues),
               [&](std::size_t column) { return are_residues(layout.sample_of(column)); });
  if (residues.size() == 1) {
    return residues[0];
  }
  const std::vector<std::string> names = layout.sample_of(0);
  const bool numbered = std::all_of(names.begin(), names.end(), [](const std::string& name) {
    return !name.empty() && is_digit(name.back());
  });
  const bool named = texts.size() == 2 && texts[0] == 0 && !find_repeat(names) &&
                     (numbered || is_object_noun(layout.name_of(0)));
  return named ? std::optional(texts[1]) : std::nullopt;
}

}  // namespace

std::optional<std::size_t> column_of_text(const Input& input, const Layout& layout,
                                          const Columns& numeric, const Columns& texts) {
  if (!input.wants(Kind::sequences)) {
    return std::nullopt;
  }
  if (numeric.size() == 1) {
    const std::vector<std::string> cells = layout.sample_of(numeric[0]);
    if (texts.empty() ? are_digit_strings(input, cells) : are_plainly_not_numbers(cells)) {
      return numeric[0];
    }
  }
  if (texts.empty() || (!numeric.empty() && input.wants_anything())) {
    return std::nullopt;
  }
  for (const std::size_t column : texts) {
    if (is_sequence_name(layout.name_of(column))) {
      return column;
    }
  }
  if (!numeric.empty() &&
      (input.wants(Kind::vectors) || integers_are_the_objects(input, layout, numeric))) {
    return std::nullopt;
  }
  const std::optional<std::size_t> text =
      texts.size() == 1 ? texts[0] : text_beside_names(layout, texts);
  if (!text) {
    input.refuse(nullptr, "{} hold text; choose the one to cluster with {}",
                 list_columns(layout, texts), input.flag(&ReadOptions::columns));
  }
  return text;
}

bool are_residues(std::span<const std::string> cells) {
  const auto are_spelled_with = [&](std::string_view letters, std::size_t mean_length) {
    std::size_t length = 0;
    for (const std::string& cell : cells) {
      if (cell.find_first_not_of(letters) != cell.npos) {
        return false;
      }
      length += cell.size();
    }
    return length > 0 && length >= mean_length * cells.size();
  };
  // The more words an alphabet can spell, the longer its sequences must be.
  return are_spelled_with("ACGTUN-", 3) || are_spelled_with("ACGTUNacgtun-", 4) ||
         are_spelled_with("ABCDEFGHIKLMNPQRSTUVWXYZ-.?*", 10);
}

bool are_digit_strings(const Input& input, std::span<const std::string> cells) {
  if (input.wants_anything()) {
    return are_plainly_not_numbers(cells);
  }
  return input.wants(Kind::sequences) &&
         (!input.wants(Kind::vectors) || std::all_of(cells.begin(), cells.end(), is_digits));
}

bool are_plainly_not_numbers(std::span<const std::string> cells) {
  constexpr std::size_t longest_number = 20;
  const auto all = [&](auto holds) { return std::all_of(cells.begin(), cells.end(), holds); };
  const bool bits = all([&](const std::string& cell) {
    return cell.size() > 2 && cell.size() == cells[0].size() &&
           cell.find_first_not_of("01") == cell.npos;
  });
  const bool padded = !all([](const std::string& cell) { return !cell.starts_with('0'); });
  return (bits && padded) || all([](const std::string& cell) {
           return cell.size() > longest_number && is_digits(cell);
         });
}

}  // namespace genielab::io
