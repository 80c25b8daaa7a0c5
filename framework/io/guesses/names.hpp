// What a column's name or cells suggest that it holds.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "io/table/rows.hpp"

namespace genielab::io {

/// Whether R or pandas would give this name to a column of row names: none, or "Unnamed: 0".
bool is_index_name(std::string_view name);

/// Also "id", "sample_id", "CustomerID" and the like.
bool is_id_name(std::string_view name);

/// "name", "sample", "country" and the like: what the rows of a table often are.
bool is_object_noun(std::string_view name);

/// Whether every word is such a noun.
bool is_made_of_nouns(std::string_view name);

/// "sequence", "text" and the like.
bool is_sequence_name(std::string_view name);

/// "cluster", "label" and the like.
bool is_label_name(std::string_view name);

bool is_similarity_name(std::string_view name);
bool is_distance_name(std::string_view name);
bool is_latitude_name(std::string_view name);
bool is_longitude_name(std::string_view name);

struct Repeat {
  std::size_t first;
  std::size_t second;
};

/// The earliest id that equals one before it.
std::optional<Repeat> find_repeat(std::span<const std::string> ids);

/// Whether the ids are 0, 1, 2, ... or 1, 2, 3, ...
bool counts_rows(std::span<const std::string> ids);

/// Whether the cells from `first` on are consecutive integers.
bool counts_up(const Row& row, std::size_t first);

/// Whether all are plainly DNA, RNA or protein, and not words.
bool are_residues(std::span<const std::string> cells);

/// Whether cells that would pass for numbers, such as 0010110, are meant as strings.
bool are_digit_strings(const Input& input, std::span<const std::string> cells);
/// The same whatever the metric: too long for a double, or bits of one length with leading zeros.
bool are_plainly_not_numbers(std::span<const std::string> cells);

}  // namespace genielab::io
