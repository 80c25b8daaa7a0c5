#pragma once

#include "io/vocabulary.hpp"

namespace genielab::io {

/// One set for each class of `owners`, which says whose each of the vectors in `points` is.
/// A set's points keep their order, and need not be adjacent.
Objects group_points(Objects points, Labels owners);

}  // namespace genielab::io
