// A block of objects by their coordinates along the principal axes, strongest first.
//
// Let x and y be two objects as seen from the mean. Their first m coordinates are their heads, and
// the lengths of the rest their tails. Then x.y is at most the product of the heads plus that of
// the tails, which bounds |x - y|^2 / 2 = |x|^2 / 2 + |y|^2 / 2 - x.y from below, for every m.
#pragma once

#include <cstddef>
#include <genielab/plugin/kernel.hpp>
#include <vector>

#include "filter/floats.hpp"

namespace genielab::filter {

/// A head is a multiple of this many coordinates deep.
inline constexpr std::size_t depth_step = 16;
/// Each group has a bounding box on this many of the first axes.
inline constexpr std::size_t box_axes = 8;

/// No length, in the projection's unit, is above this. So no sum nears the end of a float's range.
inline constexpr double longest = 1e15;

struct ProjectedBlock : Block {
  using Block::Block;

  static constexpr std::size_t most_padded = GENIELAB_BLOCK_LIMIT + group_width;

  std::size_t stored() const { return round_up(ranks.size(), group_width); }
  /// As far as the last tile can reach.
  std::size_t padded() const { return stored() + group_width; }
  /// No less than each object's tail after a head of that depth. Padded.
  float* tails_after(std::size_t depth) const {
    return &tails[(depth / depth_step - 1) * padded()];
  }

  /// Each object's coordinates, one after another.
  std::vector<const float*> heads;
  /// The same in groups.
  Floats values;
  Floats tails;
  /// |x|^2 / 2, less the allowance for rounding. The padding's is so high that no pair passes.
  Floats energies;
  /// Each object's allowance for rounding in a test against a box. Padded.
  Floats slacks;
  /// For each group, the lowest and the highest value on each of the box's axes in turn.
  std::vector<float> boxes;
  /// The most that the metric's blur allows for any one of the objects.
  double blur = 0;
};

struct ProjectedMeeting {
  const ProjectedBlock& rows;
  const ProjectedBlock& columns;
  std::size_t axes;
  /// The depth at which to try the first pairs.
  std::size_t depth;
  /// A pair passes up to the length reach * factor + blur. Both lists are padded.
  const double* row_reaches;
  const double* column_reaches;
  double factor;
  double blur;
};

/// The work that a meeting took.
struct Effort {
  /// Pairs that were tried in tiles, and the sum of the depths that they reached there.
  std::size_t pairs = 0;
  std::size_t terms = 0;
  /// How often a pair was taken deeper by itself.
  std::size_t refinements = 0;
};

}  // namespace genielab::filter
