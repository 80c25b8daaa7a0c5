// The names of objects, and the columns that usually hold them.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace genielab::io {

/// Whether R or pandas would give this name to a column of row names: none, or "Unnamed: 0".
bool is_index_name(std::string_view name);

/// Also "id", "sample_id", "CustomerID" and the like.
bool is_id_name(std::string_view name);

/// "name", "sample", "country" and the like: what the rows of a table often are.
bool is_object_noun(std::string_view name);

/// "sequence", "text" and the like.
bool is_sequence_name(std::string_view name);

/// "cluster", "label" and the like.
bool is_label_name(std::string_view name);

struct Repeat {
  std::size_t first;
  std::size_t second;
};

/// The earliest id that equals one before it.
std::optional<Repeat> find_repeat(std::span<const std::string> ids);

/// Whether the ids are 0, 1, 2, ... or 1, 2, 3, ...
bool counts_rows(std::span<const std::string> ids);

}  // namespace genielab::io
