// Objects of several rows, and of rows of any length.
#pragma once

#include "io/vocabulary.hpp"

namespace genielab::io {

/// One set for each class of `owners`, which says whose each of the vectors in `points` is.
/// A set's points keep their order, and need not be adjacent.
Objects group_points(Objects points, Labels owners);

/// Series that all have one length as vectors, and any others as they are.
Objects as_vectors_if_even(Objects series);

}  // namespace genielab::io
