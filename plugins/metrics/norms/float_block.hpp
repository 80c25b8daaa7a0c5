// A block of vectors in single precision, for discarding pairs that are far above their bounds.
#pragma once

#include <hwy/aligned_allocator.h>

#include <algorithm>
#include <genielab/plugin.hpp>
#include <vector>

#include "metrics/norms/coordinates.hpp"

namespace genielab::norms {

/// Vectors are stored in groups of this many, coordinate by coordinate.
inline constexpr std::size_t group_width = 16;
/// What a block has one of for each vector is padded to a multiple of this many vectors.
inline constexpr std::size_t widest_tile = 64;

/// Where coordinate 0 of a vector is. Its later coordinates follow at steps of group_width.
constexpr std::size_t group_offset(std::size_t position, std::size_t dimension) {
  return position / group_width * group_width * dimension + position % group_width;
}

constexpr std::size_t round_up(std::size_t count, std::size_t step) {
  return (count + step - 1) / step * step;
}

inline hwy::AlignedFreeUniquePtr<float[]> allocate_floats(std::size_t count) {
  auto floats = hwy::AllocateAligned<float>(count);
  if (!floats) {
    throw std::bad_alloc();
  }
  return floats;
}

/// The vectors as seen from the block's own centre, in units of its own radius. So an offset, or
/// a far cluster elsewhere, costs no precision.
struct FloatBlock : Block {
  using Block::Block;

  std::size_t padded() const { return round_up(ranks.size(), widest_tile); }
  /// How many vectors `values` has room for.
  std::size_t stored() const { return round_up(ranks.size(), group_width); }

  std::vector<double> centre;
  /// 0 if the block has no floats.
  double radius = 0;
  hwy::AlignedFreeUniquePtr<float[]> values;
  /// Where each vector's sum starts: its squared length for the Euclidean norm, otherwise 0.
  /// Infinite for the padding, which is then above every bound.
  hwy::AlignedFreeUniquePtr<float[]> starts;
};

template <Norm norm>
void pack_floats(const Coordinates& coordinates, FloatBlock& block) {
  const std::size_t dimension = coordinates.dimension();
  block.centre.resize(dimension);
  for (const Rank rank : block.ranks) {
    std::transform(block.centre.begin(), block.centre.end(), coordinates[rank],
                   block.centre.begin(), std::plus());
  }
  for (double& sum : block.centre) {
    sum /= static_cast<double>(block.ranks.size());
  }
  std::vector<double> lengths;
  lengths.reserve(block.ranks.size());
  for (const Rank rank : block.ranks) {
    lengths.push_back(plain_distance<norm>(coordinates[rank], block.centre.data(), dimension));
  }
  const double radius = *std::max_element(lengths.begin(), lengths.end());
  if (radius < 0x1p-480) {
    return;
  }
  block.radius = radius;
  block.values = allocate_floats(block.stored() * dimension);
  block.starts = allocate_floats(block.padded());
  std::fill_n(block.values.get(), block.stored() * dimension, 0.0F);
  std::fill_n(block.starts.get(), block.padded(), static_cast<float>(infinity));
  const double unit = 1 / radius;
  for (std::size_t i = 0; i < block.ranks.size(); ++i) {
    const double* vector = coordinates[block.ranks[i]];
    float* packed = &block.values[group_offset(i, dimension)];
    for (std::size_t k = 0; k < dimension; ++k) {
      const double value = (vector[k] - block.centre[k]) * unit;
      // Tiny values would make subnormal products, which are slow.
      packed[k * group_width] = std::abs(value) > 0x1p-50 ? static_cast<float>(value) : 0;
    }
    const double length = lengths[i] * unit;
    block.starts[i] = norm == Norm::euclidean ? static_cast<float>(length * length) : 0;
  }
}

}  // namespace genielab::norms
