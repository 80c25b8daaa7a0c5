// A file while it is being read: its text, the user's settings, and what there is to say about it.
#pragma once

#include <fmt/core.h>

#include <initializer_list>
#include <string>
#include <string_view>
#include <vector>

#include "io/read_options.hpp"
#include "objects/errors.hpp"

namespace genielab::io {

/// A place in the file is a pointer into `text`, or null for the file as a whole. Its line is
/// counted only for a message, so the readers need not keep track.
struct Input {
  using Setting = ReadOptions::Setting ReadOptions::*;

  Input(std::string file_name, ReadOptions settings);

  std::string name;
  ReadOptions options;
  /// The kind that the user gave, or else those that the metric accepts.
  Kinds wanted;
  /// Valid UTF-8 with line feeds between its lines. Empty for a binary file.
  std::string_view text;
  std::size_t line_count = 0;
  /// The parts of the description.
  std::vector<std::string> notes;
  std::vector<std::string> warnings;

  bool wants(Kind kind) const { return contains(wanted, kind); }
  bool wants_only(Kind kind) const { return wanted == static_cast<Kinds>(kind); }
  /// Whether neither the user nor a metric says anything about the kind.
  bool wants_anything() const { return wanted == objects::all_kinds; }

  bool chooses_columns() const {
    return options.columns || options.id_column || options.truth_column;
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
    throw InputError(locate(place, message, fmt::make_format_args(values...)));
  }
  template <class... Values>
  void warn(const char* place, fmt::format_string<Values...> message, Values&&... values) {
    warnings.push_back(locate(place, message, fmt::make_format_args(values...)));
  }

  [[noreturn]] void refuse_as_empty() const;
  [[noreturn]] void refuse_for_memory() const;
  /// Refuses a choice of columns, which would go unheeded in `format`, such as "FASTA".
  void forbid_columns(std::string_view format) const;

 private:
  std::string locate(const char* place, fmt::string_view message, fmt::format_args values) const;
};

}  // namespace genielab::io
