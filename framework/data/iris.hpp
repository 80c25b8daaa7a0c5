#pragma once

#include <cstddef>

#include "data/dataset.hpp"

namespace genielab::data {

/// The Iris data from that row on, with the species as labels.
Dataset iris_from(std::size_t first_row);

}  // namespace genielab::data
