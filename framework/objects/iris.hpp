#pragma once

#include <cstddef>

#include "objects/dataset.hpp"

namespace genielab::objects {

/// The Iris data from that row on, with the species as labels.
Dataset iris_from(std::size_t first_row);

}  // namespace genielab::objects
