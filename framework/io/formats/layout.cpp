#include "io/formats/layout.hpp"

#include "io/formats/header.hpp"
#include "io/text.hpp"

namespace genielab::io {
namespace {

/// By the majority, so that one bad cell is a fault and not a reason to drop its column.
std::vector<ColumnType> types_in(const Survey& survey, bool ragged) {
  std::vector<ColumnType> types(ragged ? survey.columns.size() : survey.width);
  for (std::size_t column = 0; column < types.size(); ++column) {
    const Tally& tally = survey.columns[column];
    const bool within_series = ragged && !survey.rectangular && column > 0;
    if (tally.texts > tally.numbers && !within_series) {
      types[column] = ColumnType::text;
    } else if (tally.numbers + tally.missing > 0 || within_series) {
      types[column] = ColumnType::numbers;
    }
  }
  return types;
}

std::vector<std::string> names_in(const Row& header, std::span<const ColumnType> types,
                                  bool ragged) {
  const std::size_t width = types.size();
  std::vector<std::string> names;
  if (!ragged && header.cells.size() + 1 == width && types.back() != ColumnType::blank) {
    names.emplace_back();
  }
  for (const Cell& cell : header.cells) {
    names.emplace_back(trim(cell.text()));
  }
  names.resize(width);
  return names;
}

/// numpy.savetxt puts the header into a comment. Among blanks any remark of the right length would
/// pass for one, so there it counts only if the user asks for columns.
std::vector<std::string> names_in_comment(const Input& input, const Survey& survey,
                                          std::size_t width) {
  RowReader reader(input, survey.text, survey.delimiter);
  if (Row first; (survey.delimiter == blanks && !input.chooses_columns()) ||
                 input.options.header == "no" || !reader.next(first) || reader.comments().empty()) {
    return {};
  }
  std::vector<std::string> names = split_cells(input, reader.comments().back(), survey.delimiter);
  const bool fits = names.size() == width && std::none_of(names.begin(), names.end(), any_number);
  return fits ? names : std::vector<std::string>();
}

/// A skipped row with several cells may be a header that does not fit, or damaged data.
void account_for_titles(Input& input, const Survey& survey, const Top& top,
                        std::span<const ColumnType> types) {
  const std::size_t titles = top.header.value_or(top.first_data);
  if (titles == 0) {
    return;
  }
  input.notes.push_back(counted(titles, "title line") + " skipped");
  const Row& last = survey.rows[titles - 1];
  const std::string_view gap(last.start, survey.rows[titles].start);
  const bool prose = gap.find(", ") != gap.npos || gap.ends_with("\n\n");
  const bool several = survey.delimiter != blanks && last.filled() > 1 && !prose;
  const std::string skip =
      input.flag(&ReadOptions::skip, std::to_string(input.line_of(last.start)));
  if (several && !top.header) {
    input.refuse(
        last.start,
        "the row has {} but the next has {}; if it is a title, use {}, and otherwise see {} and {}",
        counted(last.cells.size(), "cell"), survey.rows[titles].cells.size(), skip,
        input.flag(&ReadOptions::delimiter), input.flag(&ReadOptions::decimal));
  }
  const bool wordy =
      prose || (survey.delimiter == blanks && content_of(last.at(0)) == Content::text);
  if (last.filled() == survey.width && !wordy) {
    // With one column of numbers, a single bad cell makes a row look like a header.
    if (survey.width > 1 && top.header &&
        std::count(types.begin(), types.end(), ColumnType::numbers) == 1) {
      input.refuse(survey.rows[titles].start,
                   "the row has no number and may be a second header; correct it, or use {}", skip);
    }
    input.warn(last.start, "the row is skipped as a title; if it is one, {} says so", skip);
  }
}

}  // namespace

std::string Layout::title_of(std::size_t column) const {
  return name_of(column).empty() ? std::to_string(column + 1) : excerpt(name_of(column));
}

std::vector<std::string> Layout::sample_of(std::size_t column) const {
  std::vector<std::string> cells;
  for (const Row& row : sample) {
    cells.emplace_back(row.at(column));
  }
  return cells;
}

Layout find_layout(Input& input, const Survey& survey, bool ragged) {
  const bool only_header = survey.rows.size() == 1 && survey.total.numbers == 0 &&
                           survey.total.texts > 1 && input.options.header != "no";
  if (survey.rows.empty() || only_header) {
    input.refuse_as_empty();
  }
  Layout layout{survey.delimiter};
  layout.types = types_in(survey, ragged);
  const Top top = find_top(input, survey, layout.types, ragged);
  if (top.first_data >= survey.rows.size()) {
    input.refuse_as_empty();
  }
  account_for_titles(input, survey, top, layout.types);
  layout.sample = std::span(survey.rows).subspan(top.first_data);
  layout.body = {layout.sample.front().start, survey.text.end()};
  const std::size_t width = layout.types.size();
  layout.names = top.header ? names_in(survey.rows[*top.header], layout.types, ragged)
                            : names_in_comment(input, survey, width);
  input.notes.emplace_back(layout.names.empty() ? "no header" : "header");
  return layout;
}

}  // namespace genielab::io
