// A file while it is being read: its text, the user's settings, and what there is to say about it.
#pragma once

#include <fmt/format.h>

#include <cstddef>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "io/inspection.hpp"
#include "io/read_options.hpp"
#include "io/source.hpp"
#include "objects/errors.hpp"

namespace genielab::io {

struct Rule;

/// A place in the file is a pointer into `text`, or null for the file as a whole. Its line is
/// counted only for a message, so the readers need not keep track.
struct Input {
  using Setting = ReadOptions::Setting ReadOptions::*;

  Input(std::string file_name, ReadOptions settings);

  std::string name;
  ReadOptions options;
  /// What equal objects score, if the values are similarities.
  std::optional<double> similarity;
  /// The kind that the user gave or implied, or else those that the metric accepts.
  Kinds wanted;
  /// What a binary format reads from.
  Source* source = nullptr;
  /// Valid UTF-8 with line feeds between its lines. Empty for a binary file.
  std::string_view text;
  std::size_t line_count = 0;
  /// The parts of the description.
  std::vector<std::string> notes;
  std::vector<std::string> warnings;
  std::vector<Guess> guesses;
  std::vector<ColumnUse> column_uses;
  std::vector<std::string> first_rows;

  bool wants(Kind kind) const { return contains(wanted, kind); }
  bool wants_only(Kind kind) const { return wanted == static_cast<Kinds>(kind); }
  /// Whether neither the user nor a metric says anything about the kind.
  bool wants_anything() const { return wanted == objects::all_kinds; }

  bool chooses_columns() const {
    return options.columns || options.id_column || options.truth_column;
  }

  /// Whether that is the name of the chosen metric.
  bool is_for(std::string_view metric) const;
  /// The value that the chosen metric has for a parameter; empty if it has the default.
  std::string_view metric_argument(std::string_view parameter) const;

  /// Puts another text in the place of the file's. Its rows must be on the lines where they were.
  void rewrite(std::string new_text) {
    rewritten_ = std::move(new_text);
    text = rewritten_;
  }

  /// The text without the lines that the user said to skip.
  std::string_view body() const;
  /// Whether the name ends in one of these, such as ".csv", before any ".gz".
  bool has_extension(std::initializer_list<std::string_view> extensions) const;

  std::string flag(Setting setting, std::string_view value = {}) const {
    return options.spell(setting, value);
  }
  std::size_t line_of(const char* place) const;

  template <class... Values>
  [[noreturn]] void refuse(const char* place, fmt::format_string<Values...> message,
                           Values&&... values) const {
    throw InputError(locate(place, fmt::format(message, std::forward<Values>(values)...)) +
                     caveat_);
  }
  template <class... Values>
  void warn(const char* place, fmt::format_string<Values...> message, Values&&... values) {
    warnings.push_back(locate(place, fmt::format(message, std::forward<Values>(values)...)));
  }

  /// Records a guess and gives its warning, unless the user has settled the matter. `value` stands
  /// in for one that the rule leaves open.
  void guess(const Rule& rule, const char* place = nullptr, std::string_view value = {});

  /// Refuses at once if a compact file would unfold to more than half of the memory. `what` is such
  /// as "3 vectors of 2 numbers".
  void require_room(double bytes, std::string_view what) const;

  [[noreturn]] void refuse_as_empty() const;
  /// Refuses a choice of columns, which would go unheeded in `format`, such as "FASTA".
  void forbid_columns(std::string_view format, std::string_view other_remedy = {}) const;

 private:
  std::string locate(const char* place, std::string_view message) const;

  std::string rewritten_;
  /// What a refusal adds if the format was guessed.
  std::string caveat_;
};

}  // namespace genielab::io
