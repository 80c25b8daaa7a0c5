// The sparse rows of libsvm and SVMlight: a label, perhaps qid:N, then index:value in any order
// and perhaps a comment. Indices count from 1, or from 0 if any is 0, as scikit-learn writes them.
#include <fmt/format.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

#include "io/formats/readers.hpp"
#include "io/table/number_reader.hpp"
#include "io/text.hpp"
#include "objects/memory.hpp"

namespace genielab::io {
namespace {

/// Removes the label, which is empty where a row of several labels has none.
std::string_view take_svm_label(std::string_view& line) {
  line = line.substr(0, line.find('#'));
  std::string_view rest = line;
  const std::string_view label = take_word(rest);
  if (label.find(':') != label.npos) {
    return {};
  }
  line = rest;
  return label;
}

/// Calls `visit(index, value)` for each entry, and returns the first word that is none.
template <class Visit>
std::string_view visit_svm_entries(std::string_view line, Visit visit) {
  for (auto word = take_word(line); !word.empty(); word = take_word(line)) {
    if (word.starts_with("qid:")) {
      continue;
    }
    const std::size_t colon = word.find(':');
    const std::optional<std::uint64_t> index = parse_count(word.substr(0, colon));
    if (colon == word.npos || !index || *index >> 48 != 0) {
      return word;
    }
    visit(*index, word.substr(colon + 1));
  }
  return {};
}

}  // namespace

SparseRow scan_sparse_row(std::string_view line) {
  SparseRow row{take_svm_label(line)};
  const std::string_view stray =
      visit_svm_entries(line, [&](std::uint64_t, std::string_view value) {
        row.whole = row.whole && !is_text(value);
        row.entries += row.whole ? 1 : 0;
        row.clocks += row.whole && value.size() == 2 && is_digits(value) ? 1 : 0;
      });
  row.whole = row.whole && stray.empty();
  return row;
}

Dataset read_libsvm(Input& input) {
  if (input.options.columns || input.options.id_column) {
    input.forbid_columns("a libsvm file");
  }
  std::size_t count = 0;
  std::uint64_t first = 1;
  std::uint64_t last = 0;
  objects::LabelCollector truth;
  bool classes = true;
  std::string_view rest = input.body();
  for (auto line = take_content(rest, "#"); !line.empty();
       line = take_content(rest, "#"), ++count) {
    std::string_view label = take_svm_label(line);
    label.remove_prefix(label.starts_with('+') ? 1 : 0);
    classes = classes && !label.empty() && label.find(',') == label.npos && !is_fractional(label);
    if (classes) {
      truth.add(label);
    }
    const std::string_view fault =
        visit_svm_entries(line, [&](std::uint64_t index, std::string_view) {
          first = std::min(first, index);
          last = std::max(last, index);
        });
    if (!fault.empty()) {
      input.refuse(fault.data(), "{} should be index:value; mend the row", excerpt(fault));
    }
  }
  const std::uint64_t dimension = last + 1 - first;
  if (dimension == 0) {
    input.refuse_as_empty();
  }
  if (input.options.truth_column && !classes) {
    input.forbid_columns("a libsvm file without classes");
  }
  input.require_room(8.0 * count * dimension,
                     counted(count, "dense vector") + " of " + counted(dimension, "number"));
  std::vector<double> values;
  objects::reserve_large(values, count * dimension);
  rest = input.body();
  for (auto line = take_content(rest, "#"); !line.empty(); line = take_content(rest, "#")) {
    take_svm_label(line);
    values.resize(values.size() + dimension);
    const std::span<double> row = std::span(values).last(dimension);
    visit_svm_entries(line, [&](std::uint64_t index, std::string_view value) {
      if (row[index - first] != 0) {
        input.refuse(value.data(), "the index {} comes twice; mend the row", index);
      }
      row[index - first] = required_number(input, value);
    });
  }
  input.notes.push_back(fmt::format("libsvm, indices from {}, {}", first,
                                    classes ? "classes as reference labels" : "targets left out"));
  return {objects::make_vectors(std::move(values), dimension),
          classes ? std::optional(truth.take()) : std::nullopt};
}

}  // namespace genielab::io
