// Objects as lists of numbers, which are easy to draw, cut down and show.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "objects/objects.hpp"

namespace genielab::authoring {

/// An object's coordinates, symbols or points one after another, or its whole row of a matrix.
using Row = std::vector<double>;

Row row_of(const objects::Objects& objects, std::size_t index);
std::vector<Row> rows_of(const objects::Objects& objects);

/// `point_dimension` matters only for point sets.
objects::Objects objects_from(std::span<const Row> rows, objects::Kind kind,
                              std::size_t point_dimension);

/// Those objects in that order, with their ids. They may repeat.
objects::Objects subset(const objects::Objects& objects, std::span<const std::uint32_t> indices);

/// 0 to count - 1.
std::vector<std::uint32_t> first_indices(std::size_t count);

/// One object for people to read.
std::string show_object(const objects::Objects& objects, std::size_t index);

}  // namespace genielab::authoring
