#include "data/formats/label_file.hpp"

#include "data/formats/decode.hpp"
#include "data/formats/ids.hpp"
#include "data/formats/npy.hpp"
#include "data/formats/survey.hpp"
#include "data/limits.hpp"
#include "data/read.hpp"
#include "data/text.hpp"

namespace genielab::data {
namespace {

/// A label may have spaces or a comma in it, so a line is split only if all lines split alike and
/// the first parts can be ids.
Survey survey_labels(const Input& input) {
  for (const char delimiter : {'\t', ';', ',', blanks}) {
    Survey survey = survey_with(input, input.text, delimiter);
    const bool all_split =
        std::all_of(survey.rows.begin() + std::min<std::size_t>(1, survey.rows.size()),
                    survey.rows.end(), [](const Row& row) { return row.cells.size() > 1; });
    std::vector<std::string> firsts;
    for (const Row& row : survey.typical_rows()) {
      firsts.emplace_back(row.at(0));
    }
    const bool may_be_ids =
        !find_repeat(firsts) ||
        (delimiter != blanks && is_label_name(survey.rows[0].cells.back().raw()));
    if (survey.width > 1 && all_split && may_be_ids &&
        (delimiter != blanks || survey.rectangular)) {
      return survey;
    }
  }
  return survey_with(input, input.text, whole_line);
}

/// Of a table: the column with a name such as "cluster", or else the second of two.
std::size_t label_column(const Input& input, const Survey& survey) {
  const Row& top = survey.rows.front();
  for (std::size_t column = 1; top.cells.size() == survey.width && column < survey.width;
       ++column) {
    if (is_label_name(top.at(column))) {
      return column;
    }
  }
  if (survey.width > 2) {
    input.refuse(top.start,
                 "there are {} columns; keep only ids and labels, or name the labels \"label\"",
                 survey.width);
  }
  return survey.width - 1;
}

bool is_sure_header(const Survey& survey, std::size_t column) {
  const Row& top = survey.rows.front();
  if (survey.width == 1) {
    return survey.rows.size() > 1 && survey.first_typical == 1 && survey.total.texts == 0 &&
           is_label_name(top.at(0));
  }
  return top.cells.size() < survey.width || is_label_name(top.at(column)) ||
         is_index_name(top.at(0)) || is_one_of(top.at(0), {"id"});
}

/// As R's cat() and NumPy's tofile() write numbers.
Labels labels_in_row(const Input& input, const Row& row) {
  LabelCollector labels;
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
  if (survey.rows.empty() ||
      (survey.rows.size() == 1 && is_label_name(survey.rows[0].cells.back().raw()))) {
    input.refuse(nullptr, "it has no labels; give one a line");
  }
  if (survey.rows.size() == 1 && survey.total.texts == 0) {
    file.labels = labels_in_row(input, survey.rows[0]);
    return;
  }
  const std::size_t column = label_column(input, survey);
  const bool has_header = is_sure_header(survey, column);
  LabelCollector labels;
  RowReader reader(input, input.text, survey.delimiter);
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
    if (column > 0) {
      file.ids.push_back(row.cells[0].text());
    }
  }
  file.labels = labels.take();
  if (file.labels.classes.empty()) {
    input.refuse(nullptr, "it has no labels; give one a line");
  }
  const std::vector<std::uint32_t>& classes = file.labels.classes;
  file.doubtful_header = !has_header && content_of(file.labels.names[0]) == Content::text &&
                         std::count(classes.begin(), classes.end(), 0) == 1;
}

Labels read_label_array(Source& source, Input& input) {
  const Objects array = read_npy(source, input);
  if (array.dimension != 1) {
    input.refuse(nullptr, "the array has {} columns; give one label for each object",
                 array.dimension);
  }
  LabelCollector labels;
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
    if (is_npy(*source)) {
      labels.labels = read_label_array(*source, input);
    } else {
      const TextBuffer text = decode(*source, input, text_size_limit);
      read_label_text(input, labels);
    }
  } catch (const std::bad_alloc&) {
    input.refuse_for_memory();
  }
  return labels;
}

}  // namespace genielab::data
