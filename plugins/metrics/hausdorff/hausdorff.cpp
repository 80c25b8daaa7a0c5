// The Hausdorff distance; see definition.hpp. The bounds of sketches-inl.hpp leave a few points of
// a few pairs, whose nearest neighbours are then found in double precision.
#include <genielab/plugin.hpp>

#include "metrics/deferred_kernel.hpp"
#include "metrics/hausdorff/definition.hpp"
#include "metrics/hausdorff/range.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "metrics/hausdorff/hausdorff.cpp"
#include <hwy/foreach_target.h>

#include "metrics/hausdorff/sketches-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace genielab::hausdorff::HWY_NAMESPACE {

/// The points of one set, on their way to another.
struct Direction {
  const double* points;
  const Anchor* anchors;
  std::size_t size;
  Cloud target;
  const std::uint8_t* target_gaps;
  std::size_t search_start = 0;

  HWY_INLINE int ceiling(std::size_t i) const { return Sketches::ceiling(anchors[i], target_gaps); }

  /// The point with the highest ceiling, in the low bits, under that ceiling.
  HWY_INLINE std::uint64_t likeliest() const {
    std::uint64_t best = 0;
    for (std::size_t i = 0; i < size; ++i) {
      best = std::max(best, static_cast<std::uint64_t>(ceiling(i)) << index_bits | i);
    }
    return best;
  }

  HWY_INLINE double search(std::size_t i, double floor) {
    return nearest_square(points + i * target.dimension, target, floor, search_start);
  }

  static constexpr int index_bits = 48;
};

class SetKernel final : public Kernel {
 public:
  explicit SetKernel(Objects objects)
      : objects_(objects),
        clouds_(objects),
        sketches_(objects, clouds_),
        squares_may_vanish_(least_magnitude(objects) < 0x1p-340) {}

  double distance(Rank a, Rank b) const override { return measure(a, b, infinity); }

  void distances(Rank from, std::span<const Rank> to, const double* bounds,
                 double* results) const override {
    for (std::size_t i = 0; i < to.size(); ++i) {
      const double bound = bounds != nullptr ? bounds[i] : infinity;
      const bool is_far = bound < infinity && sketches_.rule_out(from, to[i], bound);
      results[i] = is_far ? infinity : measure(from, to[i], bound);
    }
  }

 private:
  /// A squared result well inside the range where point_distance takes a plain root was decided
  /// by such roots alone, and so has the definition's bits. Others are left to the definition.
  double measure(Rank a, Rank b, double bound) const {
    if (clouds_[a].size > 0 && clouds_[b].size > 0) {
      const double square = farthest_square(a, b, bound);
      if (square <= 0x1p800 && (square >= 0x1p-800 || !squares_may_vanish_)) {
        return std::sqrt(square);
      }
    }
    return definition(objects_.get<PointSet>(a), objects_.get<PointSet>(b));
  }

  Direction direction(Rank from, Rank to) const {
    return {objects_.get<PointSet>(from).values.data(),
            sketches_.anchors() + clouds_.first_point(from), clouds_[from].size, clouds_[to],
            sketches_.gaps(to)};
  }

  /// Stops once the root is above the bound. The likeliest point goes first, since it is usually
  /// the farthest or nearly so, and then few others can beat it.
  double farthest_square(Rank a, Rank b, double bound) const {
    Direction directions[] = {direction(a, b), direction(b, a)};
    const std::uint64_t likeliest[] = {directions[0].likeliest(), directions[1].likeliest()};
    const std::size_t side = likeliest[0] < likeliest[1] ? 1 : 0;
    constexpr std::uint64_t index_mask = (std::uint64_t{1} << Direction::index_bits) - 1;
    double farthest = directions[side].search(likeliest[side] & index_mask, 0);
    for (const std::size_t turn : {side, 1 - side}) {
      const int highest = static_cast<int>(likeliest[turn] >> Direction::index_bits);
      farthest = scan(directions[turn], highest, farthest, bound);
    }
    return farthest;
  }

  /// Searches from each point whose ceiling, at most `highest`, lets it beat the farthest so far.
  HWY_INLINE double scan(Direction direction, int highest, double farthest, double bound) const {
    int threshold = sketches_.threshold(std::sqrt(farthest));
    if (highest < threshold || std::sqrt(farthest) > bound) {
      return farthest;
    }
    for (std::size_t i = 0; i < direction.size; ++i) {
      if (direction.ceiling(i) < threshold) {
        continue;
      }
      if (const double square = direction.search(i, farthest); square > farthest) {
        farthest = square;
        if (std::sqrt(farthest) > bound) {
          break;
        }
        threshold = sketches_.threshold(std::sqrt(farthest));
      }
    }
    return farthest;
  }

  Objects objects_;
  Clouds clouds_;
  Sketches sketches_;
  bool squares_may_vanish_;
};

std::unique_ptr<Kernel> make_kernel(Objects objects) {
  return std::make_unique<SetKernel>(objects);
}

}  // namespace genielab::hausdorff::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace genielab::hausdorff {

HWY_EXPORT(make_kernel);

struct Hausdorff {
  static constexpr auto name = "hausdorff";
  static constexpr auto summary = "Farthest that a point of either set lies from the other set";
  static constexpr auto accepts = GENIELAB_POINT_SETS;

  std::unique_ptr<Kernel> bind(Objects objects, Services /*services*/) const {
    check_range(objects);
    const Properties properties{
        .triangle_inequality = true, .tolerance = rounding_tolerance(objects), .fast_blocks = true};
    return std::make_unique<metrics::DeferredKernel>(objects, properties,
                                                     HWY_DYNAMIC_DISPATCH(make_kernel));
  }
};

}  // namespace genielab::hausdorff

GENIELAB_EXPORT(genielab::hausdorff::Hausdorff)
#endif
