// Arrays of floats as the vector routines read them.
#pragma once

#include <algorithm>
#include <cstddef>
#include <memory>

namespace genielab::filter {

/// A block stores its vectors in groups of this many, coordinate by coordinate.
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

/// Floats that start on a cache line. They come from the plain operator new, which is quicker than
/// the aligned one, and which a program may have taught to ask for huge pages.
class Floats {
 public:
  Floats() = default;
  /// Not initialised.
  explicit Floats(std::size_t count)
      : room_(std::make_unique_for_overwrite<float[]>(count + group_width)) {
    void* start = room_.get();
    std::size_t bytes = (count + group_width) * sizeof(float);
    values_ = static_cast<float*>(std::align(64, count * sizeof(float), start, bytes));
  }
  Floats(std::size_t count, float value) : Floats(count) { std::fill_n(values_, count, value); }

  float* data() const { return values_; }
  float& operator[](std::size_t index) const { return values_[index]; }

 private:
  std::unique_ptr<float[]> room_;
  float* values_ = nullptr;
};

/// Rows of floats, with zeros up to whole tiles in both directions.
class Matrix {
 public:
  /// A stride of an odd number of cache lines spreads a column over all sets of the cache.
  Matrix(std::size_t height, std::size_t width)
      : height_(height),
        width_(width),
        stride_(round_up(width, 2 * group_width) + group_width),
        values_(round_up(height, group_width) * stride_, 0) {}

  std::size_t height() const { return height_; }
  std::size_t width() const { return width_; }
  std::size_t stride() const { return stride_; }
  float* operator[](std::size_t row) const { return values_.data() + row * stride_; }

 private:
  std::size_t height_;
  std::size_t width_;
  std::size_t stride_;
  Floats values_;
};

}  // namespace genielab::filter
