// The filter's inner loops, which are compiled once for each instruction set. None decides a
// result, so they are free to round differently.
#pragma once

#include <cstddef>
#include <genielab/plugin/space.hpp>

#include "filter/floats.hpp"
#include "filter/frame_block.hpp"
#include "filter/projected_block.hpp"

namespace genielab::filter {

/// A product is summed in runs of this many terms, and then run by run.
inline constexpr std::size_t product_run = 64;

enum class Left { as_it_is, transposed };

struct Routines {
  /// The norm of a - b. Not finite unless both are.
  double (*length)(Norm norm, const double* a, const double* b, std::size_t count);
  /// (values - centre) * factor, with results below 2^-50 as 0: subnormal products are slow.
  void (*shrink)(const double* values, const double* centre, double factor, std::size_t count,
                 float* results);
  /// Summed in double precision. `count` is a multiple of group_width, here and in the next.
  double (*dot)(const float* a, const float* b, std::size_t count);
  /// Takes from `vector` its part along the unit vector `axis`.
  void (*remove_part)(const float* axis, float* vector, std::size_t count);
  Matrix (*multiply)(const Matrix& left, Left form, const Matrix& right);

  /// These write the positions of the pairs that pass, and return their number.
  std::size_t (*sift_frames)(Norm norm, const FrameMeeting& meeting, Edge* pairs);
  std::size_t (*sift_projected)(const ProjectedMeeting& meeting, Edge* pairs, Effort& effort);
};

/// Those for this processor.
const Routines& routines();

}  // namespace genielab::filter
