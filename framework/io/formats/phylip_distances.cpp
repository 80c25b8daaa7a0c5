// PHYLIP's distance matrix: the number of objects, then for each its name and its distances, which
// may run over several lines. Square, or either triangle with or without the diagonal.
#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "io/formats/matrix_builder.hpp"
#include "io/formats/readers.hpp"
#include "io/table/number_reader.hpp"
#include "io/table/survey.hpp"
#include "io/text.hpp"
#include "objects/utf8.hpp"

namespace genielab::io {
namespace {

/// The original format gives a name exactly ten columns, so it may hold spaces or touch the first
/// number. Most programs today end it at a blank.
enum class NameStyle { word, ten_columns, up_to_tab };
constexpr std::size_t name_width = 10;

/// Which entries of a row are there.
struct Entries {
  bool below;
  bool diagonal;
  bool above;
};

class PhylipReader {
 public:
  PhylipReader(Input& input, NumberReader& numbers, std::string_view body, NameStyle style)
      : input_(input), numbers_(numbers), rows_(input, body, blanks, ""), style_(style) {}

  Objects read(std::size_t count, Entries entries) {
    MatrixBuilder matrix(input_, count, entries.below && entries.above);
    for (std::size_t index = 0; index < count; ++index) {
      start_record(count);
      const std::size_t begin = entries.below ? 0 : index + (entries.diagonal ? 0 : 1);
      const std::size_t end = entries.above ? count : index + (entries.diagonal ? 1 : 0);
      for (std::size_t column = begin; column < end; ++column) {
        const double value = take_distance(end - begin);
        matrix.add(index, column, value, row_.start);
      }
      if (next_cell_ != row_.cells.size()) {
        refuse_length(end - begin);
      }
      ++records_;
    }
    if (next_row()) {
      input_.refuse(
          row_.start,
          "there is more after the {} that the first line announces; give one matrix a file",
          counted(count, "object"));
    }
    ++records_;
    return matrix.finish(std::move(names_));
  }

  /// The records that were read whole, and one more if the file ended with them.
  std::size_t progress() const { return records_; }

 private:
  bool next_row() {
    next_cell_ = 0;
    return rows_.next(row_);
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
    if (style_ == NameStyle::up_to_tab) {
      length = std::min(line.find('\t'), line.size());
    } else if (line.size() < name_width && !names_.empty() && any_number(words_of(line).back())) {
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
    if (continued && (!next_row() || is_text(row_.at(0)))) {
      refuse_length(length);
    }
    return read_entry(input_, numbers_, row_, next_cell_++);
  }

  Input& input_;
  NumberReader& numbers_;
  RowReader rows_;
  NameStyle style_;
  Row row_;
  std::size_t next_cell_ = 0;
  std::size_t records_ = 0;
  std::vector<std::string> names_;
};

}  // namespace

Objects read_phylip_distances(Input& input) {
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
  // The format says neither its shape nor where names end, so the count decides. The reading that
  // gets furthest has the most telling complaint.
  std::optional<InputError> complaint;
  std::size_t furthest = 0;
  for (const Entries entries : {Entries{true, true, true},
                                {true, false, false},
                                {true, true, false},
                                {false, false, true},
                                {false, true, true}}) {
    if (furthest > count && !entries.below) {
      break;
    }
    for (const NameStyle style : {NameStyle::word, NameStyle::ten_columns, NameStyle::up_to_tab}) {
      if (style == NameStyle::up_to_tab && body.find('\t') == body.npos) {
        continue;
      }
      PhylipReader reader(input, numbers, body, style);
      const std::size_t notes = input.notes.size();
      try {
        return reader.read(count, entries);
      } catch (const InputError& error) {
        input.notes.resize(notes);
        if (!complaint ||
            (reader.progress() > furthest && (entries.below || reader.progress() > count))) {
          complaint = error;
          furthest = reader.progress();
        }
      }
    }
  }
  throw InputError(*complaint);
}

}  // namespace genielab::io
