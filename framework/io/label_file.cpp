#include "io/label_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <memory>
#include <new>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/decode.hpp"
#include "io/formats/readers.hpp"
#include "io/guesses/names.hpp"
#include "io/limits.hpp"
#include "io/read.hpp"
#include "io/signatures.hpp"
#include "io/table/survey.hpp"
#include "io/text.hpp"
#include "objects/memory.hpp"

namespace genielab::io {
namespace {

/// The table below its titles, and below R's header with no name for the ids.
Survey survey_below_titles(const Input& input, std::string_view text, char delimiter) {
  constexpr std::size_t most_titles = 3;
  Survey survey = survey_with(input, text, delimiter);
  const auto first = std::find_if(survey.rows.begin(), survey.rows.end(), [&](const Row& row) {
    return row.filled() > 1 || content_of(row.at(0)) != Content::text;
  });
  const std::size_t titles = first - survey.rows.begin();
  if (titles > 0 && titles <= most_titles && 2 * titles <= survey.rows.size() &&
      first != survey.rows.end()) {
    return survey_with(input, {first->start, text.end()}, delimiter);
  }
  return survey;
}

bool has_label_name(const Row& row) {
  return std::any_of(row.cells.begin(), row.cells.end(),
                     [](const Cell& cell) { return suggests(cell.raw(), Sense::label); });
}

/// A label may have spaces or a comma in it, so lines are split only if all split alike, and have
/// a header or start with what can be ids.
Survey survey_labels(const Input& input) {
  std::string_view text = input.text;
  take_declared_delimiter(text);
  for (const char delimiter : {'\t', ';', ',', blanks}) {
    Survey survey = survey_below_titles(input, text, delimiter);
    const auto is_split = [](const Row& row) { return row.cells.size() > 1; };
    if (survey.rows.empty() || !std::all_of(survey.rows.begin(), survey.rows.end(), is_split)) {
      continue;
    }
    const bool distinct = !find_repeat(survey.first_cells());
    if (delimiter == blanks ? distinct && survey.rectangular
                            : distinct || has_label_name(survey.rows[0])) {
      return survey;
    }
  }
  return survey_with(input, text, whole_line);
}

struct LabelColumns {
  std::size_t label = 0;
  std::optional<std::size_t> id;
  bool header = false;
};

/// By their names, or else the second of two columns holds the labels and the first the ids.
LabelColumns find_label_columns(const Input& input, const Survey& survey) {
  const Row& top = survey.rows.front();
  if (survey.width == 1) {
    return {
        0, std::nullopt,
        survey.first_typical == 1 && survey.total.texts == 0 && suggests(top.at(0), Sense::label)};
  }
  std::optional<std::size_t> label;
  std::optional<std::size_t> id;
  for (std::size_t column = std::min(survey.width, top.cells.size()); column-- > 0;) {
    const std::string_view name = top.at(column);
    if (suggests(name, Sense::label) && (column > 0 || id)) {
      label = column;
    } else if (is_one_of(name, {"id"}) || (column == 0 && suggests(name, Sense::row_names))) {
      id = column;
    }
  }
  if (!label && survey.width > 2) {
    input.refuse(top.start,
                 "there are {} columns; keep only ids and labels, or name the labels \"label\"",
                 survey.width);
  }
  LabelColumns columns{label.value_or(id == 1 ? 0 : 1), id, label || id};
  if (!id && (survey.width == 2 || suggests(top.at(0), Sense::id) || survey.columns[0].texts > 1)) {
    columns.id = 0;
  }
  return columns;
}

/// As R's cat() and NumPy's tofile() write numbers.
Labels labels_in_row(const Input& input, const Row& row) {
  objects::LabelCollector labels;
  for (std::size_t column = 0; column < std::max<std::size_t>(row.filled(), 1); ++column) {
    if (row.at(column).empty()) {
      input.refuse(row.start, "column {} is empty; fill it in", column + 1);
    }
    labels.add(row.at(column));
  }
  return labels.take();
}

void read_label_text(const Input& input, LabelFile& file) {
  const Survey survey = survey_labels(input);
  if (survey.rows.empty()) {
    input.refuse(nullptr, "it has no labels; give one a line");
  }
  if (survey.rows.size() == 1 && survey.total.texts == 0) {
    file.labels = labels_in_row(input, survey.rows[0]);
    return;
  }
  const auto [column, id, has_header] = find_label_columns(input, survey);
  objects::LabelCollector labels;
  RowReader reader(input, survey.text, survey.delimiter);
  Row row;
  if (has_header) {
    reader.next(row);
  }
  while (reader.next(row)) {
    if (row.at(column).empty() || row.filled() > survey.width) {
      input.refuse(row.start, "the row should have {}, with the label in column {}; mend it",
                   counted(survey.width, "cell"), column + 1);
    }
    labels.add(row.cells[column].text());
    if (id) {
      file.ids.push_back(row.text_at(*id));
    }
  }
  file.labels = labels.take();
  if (file.labels.classes.empty()) {
    input.refuse(nullptr, "it has no labels; give one a line");
  }
  const std::vector<std::uint32_t>& classes = file.labels.classes;
  const std::string& first = file.labels.names[0];
  const bool is_word = is_text(first) || parse_boolean(first).has_value();
  file.doubtful_header =
      !has_header && is_word && std::count(classes.begin(), classes.end(), 0) == 1;
}

Labels read_label_array(Source& source, Input& input) {
  input.source = &source;
  Objects array = read_npy(input).objects;
  array.own_values();
  if (array.dimension != 1) {
    input.refuse(nullptr, "the array has {} columns; give one label for each object",
                 array.dimension);
  }
  objects::LabelCollector labels;
  for (const double value : array.values) {
    labels.add(fmt::format("{}", value));
  }
  return labels.take();
}

}  // namespace

LabelFile read_label_file(const std::filesystem::path& file) {
  Input input(display_name(file), {});
  LabelFile labels{input.name};
  try {
    const std::unique_ptr<Source> source = unzipped(open_file(file));
    if (binary_format_of(source->peek(signature_size), input) != nullptr) {
      labels.labels = read_label_array(*source, input);
    } else {
      const TextBuffer text = decode(*source, input, text_size_limit);
      read_label_text(input, labels);
    }
  } catch (const std::bad_alloc& error) {
    input.refuse(nullptr, "reading it {}", objects::shortfall_text(error));
  }
  return labels;
}

}  // namespace genielab::io
