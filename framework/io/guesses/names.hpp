// What a column's name or cells suggest that it holds.
#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <string_view>

#include "io/ids.hpp"
#include "io/table/rows.hpp"

namespace genielab::io {

enum class Sense {
  row_names,  ///< What R or pandas call them, or no name at all
  id,         ///< Also "id", "sample_id", "CustomerID"
  object,     ///< What rows often are: "sample", "first name", "Kansas City"
  sequence,
  label,
  distance,
  similarity,
  either_way,  ///< A distance to some tools and a similarity to others
  side,        ///< Of a search or an edge: "Ref_file", "target"
  latitude,
  longitude
};

bool suggests(std::string_view name, Sense sense);

/// Whether two columns that should be the latitude and the longitude are named the other way round.
bool are_swapped_coordinates(std::string_view first, std::string_view second);

/// Of an id or a sequence, or "name"; and not empty.
bool is_known_name(std::string_view name);

/// Whether every word has the sense of an object.
bool is_made_of_nouns(std::string_view name);

/// Whether the cells from `first` on are consecutive integers.
bool counts_up(const Row& row, std::size_t first);

/// Such as "2020-01-31", "31/1/2020" and "2020-01-31T12:00".
bool is_date(std::string_view cell);

/// Whether all are plainly DNA, RNA or protein, and not words.
bool are_residues(std::span<const std::string> cells);

/// Whether cells that would pass for numbers, such as 0010110, are meant as strings.
bool are_digit_strings(const Input& input, std::span<const std::string> cells);
/// The same whatever the metric: too long for a double, or bits of one length with leading zeros.
bool are_plainly_not_numbers(std::span<const std::string> cells);

}  // namespace genielab::io
