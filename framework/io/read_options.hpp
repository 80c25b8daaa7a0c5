// What the user may say about a file, for flags and configs alike.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "io/vocabulary.hpp"
#include "objects/parameter.hpp"

namespace genielab::io {

/// How a message names a setting: `--id-column name`, `"id_column": "name"` or `id_column="name"`.
enum class Spelling { flags, config, keywords };

/// Each setting is kept as the user wrote it. One that is absent is worked out from the file.
struct ReadOptions {
  using Setting = std::optional<std::string>;

  Setting input;
  Setting format;
  Setting id_column;
  Setting columns;
  Setting truth_column;
  Setting header;
  Setting skip;
  Setting comment;
  Setting delimiter;
  Setting decimal;
  Setting encoding;
  Setting letter_case;
  Setting marks;
  Setting similarity;

  /// The kinds that the chosen metric takes; all of them while no metric is chosen.
  Kinds accepted = objects::all_kinds;
  /// That metric as `name:key=value,...`, or empty. See also Dataset::metric.
  std::string metric;
  Spelling spelling = Spelling::flags;
  /// A user's own plugin may have taken the name gower, and know nothing of categories.
  bool is_foreign_gower = false;

  /// Sets what a metric asks of a file.
  void read_for(std::string spec, Kinds kinds, std::span<const objects::Parameter> parameters);

  /// Throws InputError for a setting that no file could satisfy.
  void check() const;

  /// What equal objects score, if the values are similarities.
  std::optional<double> greatest_similarity() const;

  /// For messages, and quoted so that it can be pasted. The value may be left out.
  std::string spell(Setting ReadOptions::*setting, std::string_view value = {}) const;
  /// The same for a setting that is not about reading, such as "metric".
  std::string spell(std::string_view key, std::string_view value) const;

  bool operator==(const ReadOptions&) const = default;
};

struct ReadOption {
  ReadOptions::Setting ReadOptions::*setting;
  /// In a config: "id_column".
  std::string_view key;
  /// What the help calls the value: "COLUMN".
  std::string_view value_name;
  std::string_view summary;
  /// Empty if the value is free text.
  std::vector<std::string> choices;

  /// "--id-column".
  std::string flag() const;
  /// The summary with the choices.
  std::string help() const;
  /// Throws InputError, with the nearest choice.
  void check(std::string_view value) const;
};

/// Every setting of ReadOptions. In a config, true and false stand for "yes" and "no", a number for
/// its digits, and a list for what join_columns makes of it.
std::span<const ReadOption> read_options();

/// The value of `columns` that lists these names or positions, quoted where they need it.
std::string join_columns(std::span<const std::string> columns);

}  // namespace genielab::io
