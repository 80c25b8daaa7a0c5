// What all objects must meet, wherever they come from.
#pragma once

#include <cstddef>

#include "objects/objects.hpp"

namespace genielab::objects {

/// Throws InputError, naming the row and the column, unless the values of the rows from `begin` to
/// `end` are finite. Those of a matrix may be +infinity, and must not be negative.
void validate_rows(const Objects& objects, std::size_t begin, std::size_t end);

/// Throws InputError unless there are from 1 to object_limit.
void validate_count(std::size_t count);

}  // namespace genielab::objects
