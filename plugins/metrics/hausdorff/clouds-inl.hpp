// Point sets stored by coordinate, and the search of one for the point nearest to another.
// Included once for each instruction set.
#if defined(GENIELAB_HAUSDORFF_CLOUDS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef GENIELAB_HAUSDORFF_CLOUDS_INL
#undef GENIELAB_HAUSDORFF_CLOUDS_INL
#else
#define GENIELAB_HAUSDORFF_CLOUDS_INL
#endif

#include <hwy/highway.h>

#include <algorithm>
#include <cstddef>
#include <vector>

#include "metrics/hausdorff/definition.hpp"
#include "metrics/hausdorff/range.hpp"

HWY_BEFORE_NAMESPACE();
namespace genielab::hausdorff::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

inline constexpr hn::ScalableTag<double> double_tag;
inline constexpr std::size_t lanes = hn::MaxLanes(double_tag);
using Doubles = hn::Vec<hn::ScalableTag<double>>;

/// Coordinate k of point i is values[k * size + i]. A whole register may be read at any point.
struct Cloud {
  const double* values;
  std::size_t size;
  std::size_t dimension;

  /// The squared distances from `point` to the points from `first` on, with the bits of
  /// sum_of_squares. Lanes beyond the last point hold any number.
  HWY_INLINE Doubles squares(const double* point, std::size_t first) const {
    Doubles sum = square(point, first, 0);
    if (dimension == 2) [[likely]] {
      return hn::Add(sum, square(point, first, 1));
    }
    for (std::size_t k = 1; k < dimension; ++k) {
      sum = hn::Add(sum, square(point, first, k));
    }
    return sum;
  }

  /// The same, but infinite beyond the last point.
  HWY_INLINE Doubles last_squares(const double* point, std::size_t first) const {
    return hn::IfThenElse(hn::FirstN(double_tag, std::min(size - first, lanes)),
                          squares(point, first), hn::Set(double_tag, infinity));
  }

  HWY_INLINE Doubles square(const double* point, std::size_t first, std::size_t k) const {
    const Doubles difference =
        hn::Sub(hn::Set(double_tag, point[k]), hn::LoadU(double_tag, values + k * size + first));
    return hn::Mul(difference, difference);
  }
};

class Clouds {
 public:
  explicit Clouds(std::size_t dimension) : dimension_(dimension) {}

  explicit Clouds(Objects objects) : Clouds(objects.dimension()) {
    values_.reserve(count_points(objects) * dimension_ + lanes);
    for (Rank rank = 0; rank < objects.count(); ++rank) {
      append(objects.get<PointSet>(rank));
    }
  }

  void append(PointSet set) {
    const std::size_t size = set.size();
    const std::size_t start = starts_.back() * dimension_;
    starts_.push_back(starts_.back() + size);
    values_.resize(start + size * dimension_ + lanes);
    for (std::size_t i = 0; i < size; ++i) {
      for (std::size_t k = 0; k < dimension_; ++k) {
        values_[start + k * size + i] = set[i][k];
      }
    }
  }

  Cloud operator[](std::size_t index) const {
    return {values_.data() + starts_[index] * dimension_, starts_[index + 1] - starts_[index],
            dimension_};
  }

 private:
  std::size_t dimension_;
  std::vector<std::size_t> starts_{0};
  std::vector<double> values_;
};

/// The larger of `floor` and the least squared distance from `point` to the cloud. The search
/// stops at the first stretch with a point within the floor (Taha and Hanbury 2015). It begins at
/// `start` and leaves there where it ended, since a set's points tend to come in spatial order.
HWY_INLINE double nearest_square(const double* point, Cloud cloud, double floor,
                                 std::size_t& start) {
  constexpr std::size_t stretch = 64;
  Doubles least = hn::Set(double_tag, infinity);
  for (std::size_t seen = 0; seen < cloud.size; seen += stretch) {
    const std::size_t end = std::min(start + stretch, cloud.size);
    std::size_t first = start;
    for (; first + lanes <= end; first += lanes) {
      least = hn::Min(least, cloud.squares(point, first));
    }
    if (first < end) {
      least = hn::Min(least, cloud.last_squares(point, first));
    }
    if (!hn::AllTrue(double_tag, hn::Gt(least, hn::Set(double_tag, floor)))) {
      return floor;
    }
    start = end < cloud.size ? end : 0;
  }
  return hn::GetLane(hn::MinOfLanes(double_tag, least));
}

struct Neighbour {
  std::size_t index;
  double square;
};

/// Also lowers each entry of `minima` to the squared distance between `point` and that point of
/// the cloud, which is a whole number of registers long.
HWY_INLINE Neighbour nearest_point(const double* point, Cloud cloud, double* minima) {
  Doubles least = hn::Set(double_tag, infinity);
  Doubles indices = hn::Iota(double_tag, 0);
  Doubles nearest = hn::Zero(double_tag);
  for (std::size_t first = 0; first < cloud.size; first += lanes) {
    const Doubles squares = cloud.squares(point, first);
    hn::Store(hn::Min(hn::Load(double_tag, minima + first), squares), double_tag, minima + first);
    nearest = hn::IfThenElse(hn::Lt(squares, least), indices, nearest);
    least = hn::Min(least, squares);
    indices = hn::Add(indices, hn::Set(double_tag, static_cast<double>(lanes)));
  }
  const Doubles square = hn::MinOfLanes(double_tag, least);
  const Doubles index =
      hn::MaxOfLanes(double_tag, hn::IfThenElseZero(hn::Eq(least, square), nearest));
  return {static_cast<std::size_t>(hn::GetLane(index)), hn::GetLane(square)};
}

}  // namespace genielab::hausdorff::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
