#include "io/formats/phylip.hpp"

#include "io/formats/matrix_builder.hpp"
#include "io/formats/number_reader.hpp"
#include "io/formats/survey.hpp"
#include "io/text.hpp"
#include "objects/utf8.hpp"

namespace genielab::io {
namespace {

/// The original format gives a name exactly ten columns, so it may hold spaces or touch the first
/// number. Most programs today end it at a blank.
enum class NameStyle { word, ten_columns };
constexpr std::size_t name_width = 10;

class PhylipReader {
 public:
  PhylipReader(Input& input, NumberReader& numbers, std::string_view body, NameStyle style)
      : input_(input), numbers_(numbers), rows_(input, body, blanks, ""), style_(style) {}

  Objects read(std::size_t count) {
    start_record(count);
    const std::size_t on_first_line = row_.cells.size() - next_cell_;
    const bool square = on_first_line > 1 || first_record_goes_on(on_first_line);
    MatrixBuilder matrix(input_, count, square);
    for (std::size_t index = 0; index < count; ++index) {
      if (index > 0) {
        start_record(count);
      }
      const std::size_t length = square ? count : index + on_first_line;
      for (std::size_t column = 0; column < length; ++column) {
        const double value = take_distance(length);
        matrix.add(index, column, value, row_.start);
      }
      if (next_cell_ != row_.cells.size()) {
        refuse_length(length);
      }
    }
    if (next_row()) {
      input_.refuse(
          row_.start,
          "there is more after the {} that the first line announces; give one matrix a file",
          counted(count, "object"));
    }
    return matrix.finish(std::move(names_));
  }

  std::size_t records_reached() const { return names_.size(); }

 private:
  bool next_row() {
    next_cell_ = 0;
    return rows_.next(row_);
  }

  /// The first record shows the shape: it has no distances, only the diagonal's zero, or them all.
  bool first_record_goes_on(std::size_t on_first_line) const {
    RowReader ahead = rows_;
    Row row;
    if (!ahead.next(row) || !any_number(row.at(0))) {
      return false;
    }
    // The number may also be the second name.
    return on_first_line == 0 ? any_number(row.at(0)) == 0.0 && row.cells.size() > 2
                              : !any_number(names_[0]);
  }

  void start_record(std::size_t count) {
    if (!next_row()) {
      input_.refuse(
          input_.text.end() - 1,
          "the file ends after {} of the {} that its first line announces; check that it is whole",
          names_.size(), counted(count, "object"));
    }
    if (style_ == NameStyle::word) {
      names_.push_back(row_.cells[next_cell_++].text());
      return;
    }
    std::string_view rest(row_.start, input_.text.end());
    const std::string_view line = take_line(rest);
    std::size_t length = 0;
    for (std::size_t column = 0; column < name_width && length < line.size(); ++column) {
      length += std::max<std::size_t>(objects::first_code_point(line.substr(length)).size, 1);
    }
    if (line.size() < name_width && !names_.empty()) {
      input_.refuse(line.data(), "the name does not fill ten columns; pad it with spaces");
    }
    names_.emplace_back(trim(line.substr(0, length)));
    if (!RowReader(input_, line.substr(length), blanks, "").next(row_)) {
      row_.cells.clear();
    }
    row_.start = line.data();
  }

  [[noreturn]] void refuse_length(std::size_t length) const {
    input_.refuse(row_.start, "{} should have {}; mend its row", excerpt(names_.back()),
                  counted(length, "distance"));
  }

  double take_distance(std::size_t length) {
    const bool continued = next_cell_ == row_.cells.size();
    if (continued && (!next_row() || content_of(row_.at(0)) == Content::text)) {
      refuse_length(length);
    }
    const std::string_view cell = row_.at(next_cell_++);
    double value = 0;
    if (!numbers_.read_distance(cell, value)) {
      input_.refuse(row_.start, "column {} {}; give every pair a distance", next_cell_,
                    numbers_.fault_of(cell));
    }
    return value;
  }

  Input& input_;
  NumberReader& numbers_;
  RowReader rows_;
  NameStyle style_;
  Row row_;
  std::size_t next_cell_ = 0;
  std::vector<std::string> names_;
};

}  // namespace

bool looks_like_phylip(const Input& input) {
  RowReader reader(input, input.body(), blanks);
  Row row;
  if (!reader.next(row) || row.cells.size() != 1 || parse_count(row.at(0)).value_or(0) == 0 ||
      !reader.next(row)) {
    return false;
  }
  const bool named = content_of(row.at(0)) == Content::text;
  const auto is_zero = [](const Cell& cell) { return any_number(cell.raw()) == 0.0; };
  const bool has_diagonal = std::any_of(row.cells.begin() + 1, row.cells.end(), is_zero);
  const bool name_alone = row.cells.size() == 1;
  const bool triangle_follows =
      name_alone && reader.next(row) && row.cells.size() > 1 && any_number(row.cells.back().raw());
  if (input.wants_only(Kind::matrix)) {
    return named || !name_alone || triangle_follows;  // anything but one number a line
  }
  return input.wants(Kind::vectors) && named && (has_diagonal || triangle_follows);
}

Objects read_phylip(Input& input) {
  input.forbid_columns("a matrix");
  input.notes.emplace_back("PHYLIP");
  Row first;
  if (!RowReader(input, input.body(), blanks).next(first)) {
    input.refuse_as_empty();
  }
  std::string_view body(first.start, input.text.end());
  take_line(body);
  const std::uint64_t count = parse_count(first.at(0)).value_or(0);
  if (count == 0 || first.cells.size() != 1) {
    input.refuse(first.start,
                 "PHYLIP distances start with the number of objects alone; add it, or see {}",
                 input.flag(&ReadOptions::format));
  }
  if (count > input.line_count || count * (count - 1) / 2 > body.size()) {
    input.refuse(first.start, "the file is too short for {}; check that it is whole",
                 counted(count, "object"));
  }
  NumberReader numbers(input, body, blanks);
  PhylipReader by_word(input, numbers, body, NameStyle::word);
  try {
    return by_word.read(count);
  } catch (const InputError& first_error) {
    PhylipReader by_columns(input, numbers, body, NameStyle::ten_columns);
    try {
      return by_columns.read(count);
    } catch (const InputError&) {
      // The reading that got further has the more telling complaint.
      if (by_columns.records_reached() > by_word.records_reached()) {
        throw;
      }
      throw InputError(first_error.what());
    }
  }
}

}  // namespace genielab::io
