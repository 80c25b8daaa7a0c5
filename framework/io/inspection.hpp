// How a file was read, for those who want to check it or pin it down.
#pragma once

#include <cstddef>
#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "io/read_options.hpp"
#include "io/vocabulary.hpp"

namespace genielab::io {

inline constexpr std::size_t shown_objects = 5;

/// A setting that the user left open, and that was worked out from the file.
struct Guess {
  ReadOptions::Setting ReadOptions::*setting;
  /// Empty if no value of the setting says it.
  std::string value;
  std::string evidence;
};

/// Neighbouring columns of a table that serve one end. Positions count from 0.
struct ColumnUse {
  std::size_t first;
  std::size_t last;
  std::string first_name;
  std::string last_name;
  /// "id", "feature", "left out" and so on.
  std::string use;
};

struct Inspection {
  Dataset dataset;
  /// "table", "FASTA" and so on.
  std::string format;
  std::vector<ColumnUse> columns;
  /// The cells of the first objects, where their numbers are codes that would say nothing.
  std::vector<std::string> first_rows;
  std::vector<Guess> guesses;
  /// The given settings and the guessed ones, under which the file reads the same.
  ReadOptions pinned;
};

/// As read_dataset and parse_dataset.
Inspection inspect_file(const std::filesystem::path& file, const ReadOptions& options = {});
Inspection inspect_bytes(std::string_view bytes, const std::string& name,
                         const ReadOptions& options = {});

/// What `genielab inspect` prints. `file` is the path for the entry of a config.
std::string as_text(const Inspection& inspection, std::string_view file);

}  // namespace genielab::io
