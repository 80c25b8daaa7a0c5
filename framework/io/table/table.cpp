#include "io/table/table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "io/audit/audit.hpp"
#include "io/formats/sequences.hpp"
#include "io/guesses/guesses.hpp"
#include "io/table/categories.hpp"
#include "io/table/column_list.hpp"
#include "io/table/number_reader.hpp"
#include "io/table/point_sets.hpp"
#include "io/text.hpp"
#include "objects/memory.hpp"

namespace genielab::io {
namespace {

class TableReader {
 public:
  TableReader(Input& input, const Layout& layout, RowShape shape)
      : input_(input),
        layout_(layout),
        roles_(guess_roles(input, layout, shape)),
        shape_(roles_.features.empty() && shape != RowShape::points ? RowShape::vectors : shape),
        categories_(input, layout, roles_.features),
        sequences_(input, false) {
    audit_roles(input, layout_, roles_, shape);
    for (std::size_t column = 0; column < layout_.types.size(); ++column) {
      if (layout_.types[column] != ColumnType::blank) {
        least_width_ = column + 1;
      } else if (!input.options.columns) {
        blank_columns_.push_back(column);
      }
    }
    if (shape == RowShape::points && roles_.features.empty()) {
      input.refuse(nullptr, "points need a column for each coordinate; see {}",
                   input.flag(&ReadOptions::columns));
    }
    if (!roles_.features.empty()) {
      numbers_.emplace(input, layout_.body, layout.delimiter, roles_.features);
      reserve_values();
    }
  }

  Dataset read(std::string_view text) {
    RowReader reader(input_, text, layout_.delimiter);
    for (Row row; reader.next(row);) {
      if (!reader.comments().empty()) {
        audit_comments(input_, layout_, roles_, reader.comments());
      }
      if (row.start >= layout_.body.data()) {
        read_row(row);
      }
    }
    audit_comments(input_, layout_, roles_, reader.comments());
    Dataset dataset{take_objects()};
    if (roles_.truth) {
      dataset.truth = truth_.take();
    }
    for (std::size_t i = 0; !layout_.names.empty() && i < roles_.features.size(); ++i) {
      dataset.columns.push_back(layout_.names[roles_.features[i]]);
    }
    dataset.metric = categories_.metric();
    const auto listed = [](std::optional<std::size_t> column) {
      return column ? Columns{*column} : Columns();
    };
    note_columns(input_, layout_,
                 {{"used",
                   roles_.text   ? "text"
                   : roles_.list ? "list"
                                 : "feature",
                   roles_.contents()},
                  {"", "category", categories_.columns()},
                  {"ids from", "id", listed(roles_.id)},
                  {"labels from", "label", listed(roles_.truth)}});
    audit_features(input_, layout_, roles_, dataset.objects);
    return dataset;
  }

 private:
  void reserve_values() {
    const std::size_t per_row = shape_ == RowShape::ragged ? 1 : roles_.features.size();
    objects::reserve_large(values_,
                           std::min(input_.line_count * per_row, layout_.body.size() / 2 + 1));
  }

  void read_row(const Row& row) {
    ++row_count_;
    if (shape_ == RowShape::ragged) {
      read_series(row);
    } else {
      check_width(row);
      read_vector(row);
    }
    if (roles_.list) {
      read_list(row, *roles_.list);
    }
    if (roles_.text) {
      sequences_.append(required_text(row, *roles_.text));
      sequences_.finish_object();
    }
    if (shape_ == RowShape::points) {
      read_owner(row);
      return;
    }
    if (roles_.id) {
      ids_.push_back(row.text_at(*roles_.id));
    }
    if (roles_.truth) {
      truth_.add(required_text(row, *roles_.truth));
    }
  }

  void check_width(const Row& row) const {
    const std::size_t width = row.cells.size();
    if (width < least_width_ ||
        (width > layout_.types.size() && row.filled() > layout_.types.size())) {
      input_.refuse(row.start,
                    "the row has {} where the others have {}; mend it, see {} and {}, or use {} "
                    "for rows of any length",
                    counted(width, "cell"), layout_.types.size(),
                    input_.flag(&ReadOptions::delimiter), input_.flag(&ReadOptions::decimal),
                    input_.flag(&ReadOptions::input, "series"));
    }
    for (const std::size_t column : blank_columns_) {
      if (column >= width) {
        break;
      }
      if (!row.at(column).empty()) {
        input_.refuse(
            row.start,
            "column {} is {}, but empty in the rows above; fill it in, or leave it out with {}",
            layout_.title_of(column), excerpt(row.at(column)), input_.flag(&ReadOptions::columns));
      }
    }
  }

  /// The inner loop of reading, so all that a plain cell needs is inlined.
  void read_vector(const Row& row) {
    const std::size_t done = values_.size();
    values_.resize(done + roles_.features.size());
    double* value = values_.data() + done;
    const bool coded = categories_.active();
    for (const std::size_t column : roles_.features) {
      if (coded || !numbers_->read(row.at(column), *value)) {
        *value = number_at(row, column);
      }
      ++value;
    }
    if (coded && row_count_ <= shown_objects) {
      input_.first_rows.push_back(cells_as_text(row, roles_.features));
    }
  }

  double number_at(const Row& row, std::size_t column) {
    double value = 0;
    if (const auto code = categories_.active() ? categories_.code_of(row, column) : std::nullopt) {
      value = *code;
    } else if (!numbers_->read(row.at(column), value)) {
      refuse_cell(row, column, numbers_->fault_of(row.at(column)));
    }
    return value;
  }

  /// Tables pad their shorter series with empty cells or NA.
  void read_series(const Row& row) {
    const Columns& listed = roles_.features;
    const std::size_t width = layout_.types.size();
    const std::size_t beyond =
        input_.options.columns ? 0 : std::max(row.cells.size(), width) - width;
    const auto column_at = [&](std::size_t i) {
      return i < listed.size() ? listed[i] : width + i - listed.size();
    };
    std::size_t length = listed.size() + beyond;
    if (!input_.options.columns) {
      length = std::min(length, row.cells.size());
    }
    for (; length > 0; --length) {
      const std::string_view last = row.at(column_at(length - 1));
      const Content content = last.empty() ? Content::empty : content_of(last);
      if (content == Content::missing && !std::exchange(told_of_padding_, true)) {
        input_.warn(row.start, "{} at the end of a row is taken as padding", excerpt(last));
      } else if (content == Content::number || content == Content::text) {
        break;
      }
    }
    for (std::size_t i = 0; i < std::max<std::size_t>(length, 1); ++i) {
      values_.push_back(number_at(row, column_at(i)));
    }
    offsets_.push_back(values_.size());
  }

  void read_list(const Row& row, std::size_t column) {
    if (!split_list(row.at(column), items_)) {
      input_.refuse(row.start, "column {} is {}, which is not a list of numbers; correct it",
                    layout_.title_of(column), excerpt(row.at(column)));
    }
    for (const std::string_view item : items_) {
      if (item == "...") {
        input_.refuse(
            row.start,
            "the list in column {} is cut short by \"...\"; write it again with tolist(), "
            "or save the array as .npy",
            layout_.title_of(column));
      }
      values_.push_back(required_number(input_, item));
    }
    offsets_.push_back(values_.size());
    if (items_.size() != offsets_[1] &&
        (input_.wants_anything() || input_.wants_only(Kind::vectors))) {
      input_.refuse(
          row.start,
          "the list has {} where the first has {}; mend it, or use {} for lists of any length",
          counted(items_.size(), "number"), offsets_[1],
          input_.flag(&ReadOptions::input, "series"));
    }
  }

  void read_owner(const Row& row) {
    const std::uint32_t owner = owners_.add(required_text(row, *roles_.id));
    if (!roles_.truth) {
      return;
    }
    const std::string label = required_text(row, *roles_.truth);
    if (owner == truth_.labels().classes.size()) {
      truth_.add(label);
    } else if (truth_.class_named(label) != truth_.labels().classes[owner]) {
      input_.refuse(row.start,
                    "column {} gives object {} a second label, {}; give all its points one",
                    layout_.title_of(*roles_.truth), excerpt(row.at(*roles_.id)), excerpt(label));
    }
  }

  std::string required_text(const Row& row, std::size_t column) const {
    if (row.at(column).empty()) {
      input_.refuse(row.start, "column {} is empty; fill it in, or remove the row",
                    layout_.title_of(column));
    }
    return row.cells[column].text();
  }

  [[noreturn]] void refuse_cell(const Row& row, std::size_t column, std::string_view fault) const {
    std::string other_remedy;
    if (row.start == layout_.body.data() && layout_.names.empty() && !input_.options.header) {
      other_remedy =
          fmt::format("; if the row is a header or a title, use {} or {}",
                      input_.flag(&ReadOptions::header, "yes"), input_.flag(&ReadOptions::skip));
    } else if (const Content content = content_of(row.at(column));
               (content == Content::empty || content == Content::missing) &&
               shape_ == RowShape::vectors) {
      other_remedy =
          fmt::format("; {} allows missing values", input_.options.spell("metric", "gower"));
    }
    input_.refuse(row.start, "column {} {}; {}, or leave the column out with {}{}",
                  layout_.title_of(column), fault,
                  row.at(column).empty() ? "fill it in" : "correct it",
                  input_.flag(&ReadOptions::columns), other_remedy);
  }

  Objects take_objects() {
    if (shape_ == RowShape::points) {
      return group_points(objects::make_vectors(std::move(values_), roles_.features.size()),
                          owners_.take());
    }
    Objects objects;
    if (roles_.text) {
      objects = sequences_.take();
    } else if (shape_ == RowShape::ragged || roles_.list) {
      objects = {Kind::series, row_count_, 1, std::move(values_), {}, std::move(offsets_)};
      if (roles_.list && input_.wants(Kind::vectors)) {
        objects = as_vectors_if_even(std::move(objects));
      }
    } else {
      objects = objects::make_vectors(std::move(values_), roles_.features.size());
    }
    if (roles_.id && audit_ids(input_, layout_, *roles_.id, ids_)) {
      objects.ids = std::move(ids_);
    } else {
      roles_.id.reset();
      std::erase_if(input_.guesses,
                    [](const Guess& guess) { return guess.setting == &ReadOptions::id_column; });
    }
    return objects;
  }

  Input& input_;
  const Layout& layout_;
  Roles roles_;
  RowShape shape_;
  Categories categories_;
  std::size_t least_width_ = 0;
  Columns blank_columns_;
  std::optional<NumberReader> numbers_;
  bool told_of_padding_ = false;

  std::size_t row_count_ = 0;
  std::vector<std::string_view> items_;
  std::vector<double> values_;
  std::vector<std::uint64_t> offsets_{0};
  SequenceCollector sequences_;
  std::vector<std::string> ids_;
  objects::LabelCollector owners_;
  objects::LabelCollector truth_;
};

}  // namespace

Dataset read_table(Input& input, std::string_view text, const Layout& layout, RowShape shape) {
  return TableReader(input, layout, shape).read(text);
}

}  // namespace genielab::io
