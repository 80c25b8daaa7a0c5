// Approximate principal axes of the coordinates, from a sample.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "filter/floats.hpp"
#include "filter/source.hpp"

namespace genielab::filter {

/// An object's place is (coordinates - mean) / unit, along each axis.
struct Axes {
  std::vector<double> mean;
  double unit;
  /// An axis in each column, roughly the strongest first. Their number is a multiple of depth_step.
  /// Some may be zero, if the sample has fewer dimensions.
  Matrix columns;
  /// The Frobenius norm of A'A - I over the axes that are not zero. Any first few of those are
  /// within that of an orthonormal set, in the operator norm.
  double skew;
};

/// Enough axes for most of the variance, and at most `limit`, a multiple of depth_step. Returns
/// nothing if the sample's scale is extreme.
std::optional<Axes> principal_axes(const Source& source, std::size_t limit);

}  // namespace genielab::filter
