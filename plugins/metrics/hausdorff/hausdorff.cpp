// The Hausdorff distance; see definition.hpp. The bounds of sketches-inl.hpp leave a few points of
// a few pairs, whose nearest neighbours are then found in double precision.
#include <algorithm>
#include <cmath>
#include <genielab/plugin.hpp>
#include <memory>
#include <span>

#include "metrics/deferred_kernel.hpp"
#include "metrics/hausdorff/definition.hpp"
#include "metrics/hausdorff/range.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "metrics/hausdorff/hausdorff.cpp"
#include <hwy/foreach_target.h>

#include "metrics/hausdorff/sketches-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace genielab::hausdorff::HWY_NAMESPACE {

/// The points of one set in groups, one for each probe, in falling order of the bound on their
/// distance from another set.
class Candidates {
 public:
  HWY_INLINE Candidates(const Sketches& sketches, Rank from, Rank to)
      : count_(sketches.probe_count()) {
    constexpr hn::Rebind<std::uint8_t, decltype(key_tag)> byte_tag;
    auto probes = hn::Iota(key_tag, 0);
    for (std::size_t first = 0; first < count_; first += hn::Lanes(key_tag)) {
      const auto radii = hn::PromoteTo(key_tag, hn::LoadU(byte_tag, sketches.radii(from) + first));
      const auto gaps = hn::PromoteTo(key_tag, hn::LoadU(byte_tag, sketches.gaps(to) + first));
      const auto ceilings = hn::Min(hn::Add(radii, gaps), hn::Set(key_tag, Key{255}));
      const auto keys = hn::Or(hn::ShiftLeft<8>(ceilings), probes);
      hn::Store(hn::IfThenZeroElse(hn::Eq(radii, hn::Zero(key_tag)), keys), key_tag, keys_ + first);
      probes = hn::Add(probes, hn::Set(key_tag, static_cast<Key>(hn::Lanes(key_tag))));
    }
    find_best();
  }

  /// The next group's bound in units, or 0 if none is left.
  unsigned ceiling() const { return best_ >> 8; }

  /// Returns the next group's probe.
  HWY_INLINE std::size_t pop() {
    const std::size_t probe = best_ & 255;
    keys_[probe] = 0;
    find_best();
    return probe;
  }

 private:
  /// A group's bound in the high byte, and its probe in the low byte.
  using Key = std::uint16_t;
  static constexpr hn::CappedTag<Key, probe_granule> key_tag{};

  HWY_INLINE void find_best() {
    auto best = hn::Zero(key_tag);
    for (std::size_t first = 0; first < count_; first += hn::Lanes(key_tag)) {
      best = hn::Max(best, hn::Load(key_tag, keys_ + first));
    }
    best_ = hn::GetLane(hn::MaxOfLanes(key_tag, best));
  }

  HWY_ALIGN Key keys_[most_probes];
  std::size_t count_;
  Key best_ = 0;
};

class SetKernel final : public Kernel {
 public:
  SetKernel(Objects objects, PairProgress progress)
      : objects_(objects),
        progress_(progress),
        clouds_(objects),
        sketches_(objects, progress),
        squares_may_vanish_(least_magnitude(objects) < 0x1p-340) {}

  double distance(Rank a, Rank b) const override { return measure(a, b, infinity); }

  void distances(Rank from, std::span<const Rank> to, const double* bounds,
                 double* results) const override {
    progress_();
    for (std::size_t i = 0; i < to.size(); ++i) {
      const double bound = bounds != nullptr ? bounds[i] : infinity;
      const bool is_far = bound < infinity && sketches_.rule_out(from, to[i], bound);
      results[i] = is_far ? infinity : measure(from, to[i], bound);
    }
  }

 private:
  /// A search of so many points takes long enough to ask first whether to stop.
  static constexpr std::size_t large_set = 512;

  /// A squared result well inside the range where point_distance takes a plain root was decided
  /// by such roots alone, and so has the definition's bits. Others are left to the definition.
  double measure(Rank a, Rank b, double bound) const {
    if (clouds_[a].size > 0 && clouds_[b].size > 0) {
      const double square = farthest_square(a, b, bound);
      if (square <= 0x1p800 && (square >= 0x1p-800 || !squares_may_vanish_)) {
        return std::sqrt(square);
      }
    }
    return definition(objects_.get<PointSet>(a), objects_.get<PointSet>(b), progress_);
  }

  /// Stops once the root is above the bound. The first group usually holds the farthest point or
  /// nearly so, and then few others can beat it.
  double farthest_square(Rank a, Rank b, double bound) const {
    const Rank sets[] = {a, b};
    Candidates candidates[] = {{sketches_, a, b}, {sketches_, b, a}};
    std::size_t search_starts[] = {0, 0};
    double farthest = 0;
    for (unsigned threshold = 1;;) {
      const std::size_t side = candidates[0].ceiling() < candidates[1].ceiling() ? 1 : 0;
      if (candidates[side].ceiling() < threshold) {
        return farthest;
      }
      farthest = search_group(sets[side], sets[1 - side], candidates[side].pop(), threshold,
                              farthest, search_starts[side]);
      if (std::sqrt(farthest) > bound) {
        return farthest;
      }
      threshold = std::max(threshold, sketches_.threshold(std::sqrt(farthest)));
    }
  }

  /// Raises `farthest` by the points that are anchored at the probe and reach the threshold.
  HWY_INLINE double search_group(Rank from, Rank to, std::size_t probe, unsigned threshold,
                                 double farthest, std::size_t& search_start) const {
    const auto points = objects_.get<PointSet>(from);
    const std::span<const Anchor> anchors = sketches_.anchors(from);
    const unsigned gap = sketches_.gaps(to)[probe];
    const Anchor* const end = anchors.data() + anchors.size();
    for (const Anchor* at = first_anchor(anchors, probe); at != end && at->probe == probe; ++at) {
      if (gap + at->units >= threshold) {
        if (clouds_[to].size > large_set) [[unlikely]] {
          progress_();
        }
        farthest = nearest_square(points[at->point].data(), clouds_[to], farthest, search_start);
      }
    }
    return farthest;
  }

  Objects objects_;
  PairProgress progress_;
  Clouds clouds_;
  Sketches sketches_;
  bool squares_may_vanish_;
};

std::unique_ptr<Kernel> make_kernel(Objects objects, PairProgress progress) {
  return std::make_unique<SetKernel>(objects, progress);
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
  static constexpr bool in_place = true;

  std::unique_ptr<Kernel> bind(Objects objects, Services services) const {
    check_range(objects);
    const Properties properties{
        .triangle_inequality = true, .tolerance = rounding_tolerance(objects), .fast_blocks = true};
    return metrics::deferred(properties, HWY_DYNAMIC_DISPATCH(make_kernel), objects,
                             PairProgress(services));
  }
};

}  // namespace genielab::hausdorff

GENIELAB_EXPORT(genielab::hausdorff::Hausdorff)
#endif
