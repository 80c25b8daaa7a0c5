// Bounds from the distances to the probes. With d(q, A) the distance from a probe q to the nearest
// point of a set A, the triangle inequality gives
//
//   |d(q, A) - d(q, B)| <= H(A, B)          so most pairs of sets need no search, and
//   d(p, B) <= d(p, q) + d(q, B)            so most points p of the other pairs need none.
//
// These distances are kept as bytes, in a common unit: d(q, A) rounded down, d(p, q) rounded up,
// and 255 for anything larger. Their computed values are off by at most (dimension + 6) * 2^-53
// of 255 units, and by 2^-500 from underflow, where a unit is at least 2^-400. So each bound errs
// by less than 1 unit for the rounding down, plus far less than 0.01, and that is the margin.
//
// Included once for each instruction set.
#if defined(GENIELAB_HAUSDORFF_SKETCHES_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef GENIELAB_HAUSDORFF_SKETCHES_INL
#undef GENIELAB_HAUSDORFF_SKETCHES_INL
#else
#define GENIELAB_HAUSDORFF_SKETCHES_INL
#endif

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <vector>

#include "metrics/hausdorff/clouds-inl.hpp"
#include "metrics/hausdorff/probes.hpp"
#include "metrics/whole_numbers.hpp"

HWY_BEFORE_NAMESPACE();
namespace genielab::hausdorff::HWY_NAMESPACE {

/// A point's nearest probe, and the distance to it.
struct Anchor {
  std::uint8_t probe;
  std::uint8_t units;
};

class Sketches {
 public:
  Sketches(Objects objects, const Clouds& clouds)
      : probe_values_(choose_probes(objects)),
        probes_{probe_values_, objects.dimension()},
        probe_count_(probes_.size()) {
    choose_unit(objects.count(), clouds);
    measure_gaps(objects.count(), clouds);
    anchor_points(objects);
  }

  /// d(q, A) for each probe q.
  const std::uint8_t* gaps(Rank rank) const { return gaps_.data() + rank * probe_count_; }

  /// For the points of all sets, in order.
  const Anchor* anchors() const { return anchors_.data(); }

  /// True only if the distance between the sets is above `bound`.
  HWY_INLINE bool rule_out(Rank a, Rank b, double bound) const {
    constexpr hn::CappedTag<std::uint8_t, probe_granule> byte_tag;
    const auto limit = hn::Set(byte_tag, to_byte(bound * per_unit_ + margin));
    for (std::size_t first = 0; first < probe_count_; first += probe_granule) {
      auto widest = limit;
#pragma GCC unroll 4
      for (std::size_t k = 0; k < probe_granule; k += hn::Lanes(byte_tag)) {
        const auto own = hn::LoadU(byte_tag, gaps(a) + first + k);
        const auto other = hn::LoadU(byte_tag, gaps(b) + first + k);
        widest =
            hn::Max(widest, hn::Or(hn::SaturatedSub(own, other), hn::SaturatedSub(other, own)));
      }
      if (!hn::AllTrue(byte_tag, hn::Eq(widest, limit))) {
        return true;
      }
    }
    return false;
  }

  /// The bound on d(p, B), from the anchor of p and the gaps of B.
  static HWY_INLINE int ceiling(Anchor anchor, const std::uint8_t* gaps) {
    return anchor.units + gaps[anchor.probe];
  }

  /// A point whose ceiling is below this is nearer to the other set than `distance`.
  HWY_INLINE int threshold(double distance) const {
    return to_byte(distance * per_unit_ - margin + 1);
  }

 private:
  static constexpr double margin = 1.01;
  static constexpr std::uint8_t largest_byte = 255;

  static HWY_INLINE std::uint8_t to_byte(double units) {
    return metrics::whole_limit(units, largest_byte);
  }

  double gap(std::size_t probe, Cloud cloud) const {
    std::size_t start = 0;
    return std::sqrt(nearest_square(probes_[probe].data(), cloud, 0, start));
  }

  /// A quantile sets the scale, so that a few far points do not blur the rest.
  void choose_unit(Rank count, const Clouds& clouds) {
    constexpr std::size_t sampled_sets = 32;
    std::vector<double> sample;
    for (std::size_t rank = 0; rank < count; rank += count / sampled_sets + 1) {
      for (std::size_t probe = 0; probe < probe_count_; ++probe) {
        if (const double value = gap(probe, clouds[rank]); value > 0 && value < infinity) {
          sample.push_back(value);
        }
      }
    }
    if (!sample.empty()) {
      const auto high = sample.begin() + sample.size() * 9 / 10;
      std::nth_element(sample.begin(), high, sample.end());
      per_unit_ = std::clamp(largest_byte / (2 * *high), 0x1p-400, 0x1p400);
    }
  }

  void measure_gaps(Rank count, const Clouds& clouds) {
    gaps_.reserve(count * probe_count_);
    for (Rank rank = 0; rank < count; ++rank) {
      for (std::size_t probe = 0; probe < probe_count_; ++probe) {
        gaps_.push_back(to_byte(gap(probe, clouds[rank]) * per_unit_));
      }
    }
  }

  void anchor_points(Objects objects) {
    Clouds probes(objects.dimension());
    probes.append(probes_);
    const Cloud cloud = probes[0];
    for (Rank rank = 0; rank < objects.count(); ++rank) {
      const auto set = objects.get<PointSet>(rank);
      for (std::size_t i = 0, size = set.size(); i < size; ++i) {
        const auto [probe, square] = nearest_point(set[i].data(), cloud);
        anchors_.push_back(
            {static_cast<std::uint8_t>(probe), to_byte(std::sqrt(square) * per_unit_ + 1)});
      }
    }
  }

  std::vector<double> probe_values_;
  PointSet probes_;
  std::size_t probe_count_;
  double per_unit_ = 1;
  std::vector<std::uint8_t> gaps_;
  std::vector<Anchor> anchors_;
};

}  // namespace genielab::hausdorff::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
