// A block of coordinates in single precision, as seen from the block's own centre and in units of
// its own size. So an offset, or a far cluster elsewhere, costs no precision.
#pragma once

#include <cstddef>
#include <genielab/plugin/kernel.hpp>
#include <vector>

#include "filter/floats.hpp"

namespace genielab::filter {

struct FrameBlock : Block {
  using Block::Block;

  std::size_t padded() const { return round_up(ranks.size(), widest_tile); }
  /// How many vectors `values` has room for.
  std::size_t stored() const { return round_up(ranks.size(), group_width); }

  /// Empty if the centre is the first object.
  std::vector<double> centre;
  /// What 1 in `values` stands for. 0 if the block has no floats.
  double unit = 0;
  /// No object is farther from the centre.
  double radius = 0;
  /// The most that the metric's blur allows for any one of the objects.
  double blur = 0;
  Floats values;
  /// Where each vector's sum starts: its squared length for the Euclidean norm, otherwise 0.
  /// Infinite for the padding, which is then above every bound.
  Floats starts;
};

/// Two blocks in the frame of the columns.
struct FrameMeeting {
  const FrameBlock& rows;
  const FrameBlock& columns;
  std::size_t dimension;
  /// The rows' centre.
  const float* shift;
  /// The two radii plus the distance between the centres, which no length or distance exceeds.
  double extent;
  /// A pair passes up to the length reach * factor + blur. Both lists are padded.
  const double* row_reaches;
  const double* column_reaches;
  double factor;
  double blur;
};

}  // namespace genielab::filter
