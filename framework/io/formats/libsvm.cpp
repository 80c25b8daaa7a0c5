// The sparse rows of libsvm and SVMlight: a label, perhaps qid:N, then index:value in rising order
// and perhaps a comment. Indices count from 1, or from 0 if any is 0, as scikit-learn writes them.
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
  std::uint64_t next = 0;
  for (auto word = take_word(line); !word.empty(); word = take_word(line)) {
    if (word.starts_with("qid:")) {
      continue;
    }
    const std::size_t colon = word.find(':');
    const std::optional<std::uint64_t> index = parse_count(word.substr(0, colon));
    if (colon == word.npos || !index || *index < next || *index >> 48 != 0) {
      return word;
    }
    next = *index + 1;
    visit(*index, word.substr(colon + 1));
  }
  return {};
}

}  // namespace

bool is_libsvm(const Input& input) {
  constexpr std::size_t sampled = 20;
  std::string_view rest = input.body();
  bool telling = false;
  for (std::size_t row = 0; row < sampled && !rest.empty() && !input.options.delimiter; ++row) {
    std::string_view line = take_content(rest, "#");
    const std::string_view label = take_svm_label(line);
    bool numbers = label.empty() || std::ranges::all_of(split(label, ','), is_number);
    std::size_t entries = 0;
    const std::string_view fault =
        visit_svm_entries(line, [&](std::uint64_t, std::string_view value) {
          numbers = numbers && content_of(value) != Content::text;
          // "7 12:30" is a time of day.
          const bool clock = value.size() == 2 && is_digits(value);
          telling = telling || (++entries > 2 && !label.empty()) ||
                    (!clock && (entries > 1 || !label.empty()));
        });
    if (!numbers || !fault.empty()) {
      return numbers && telling;
    }
  }
  return telling;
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
      input.refuse(fault.data(), "{} should be index:value, with the indices rising; mend the row",
                   excerpt(fault));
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
      row[index - first] = required_number(input, value);
    });
  }
  input.notes.push_back(fmt::format("libsvm, indices from {}, {}", first,
                                    classes ? "classes as reference labels" : "targets left out"));
  return {objects::make_vectors(std::move(values), dimension),
          classes ? std::optional(truth.take()) : std::nullopt};
}

}  // namespace genielab::io
