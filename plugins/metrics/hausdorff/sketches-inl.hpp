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
#include <cstddef>
#include <cstdint>
#include <genielab/plugin/services.hpp>
#include <iterator>
#include <span>
#include <vector>

#include "metrics/hausdorff/clouds-inl.hpp"
#include "metrics/hausdorff/probes.hpp"
#include "metrics/whole_numbers.hpp"

HWY_BEFORE_NAMESPACE();
namespace genielab::hausdorff::HWY_NAMESPACE {

class Sketches {
 public:
  Sketches(Objects objects, PairProgress progress)
      : progress_(progress), probes_(objects.dimension()) {
    const std::vector<double> values = choose_probes(objects);
    probes_.append({values, objects.dimension()});
    probe_count_ = probes_[0].size;
    choose_unit(objects);
    gaps_.reserve(objects.count() * probe_count_);
    radii_.resize(objects.count() * probe_count_);
    anchors_.reserve(count_points(objects));
    for (Rank rank = 0; rank < objects.count(); ++rank) {
      add(rank, objects.get<PointSet>(rank));
    }
  }

  std::size_t probe_count() const { return probe_count_; }

  /// d(q, A) for each probe q.
  const std::uint8_t* gaps(Rank rank) const { return gaps_.data() + rank * probe_count_; }

  /// For each probe, the largest d(p, q) among the set's points that are anchored there, or 0.
  const std::uint8_t* radii(Rank rank) const { return radii_.data() + rank * probe_count_; }

  /// By probe.
  std::span<const Anchor> anchors(Rank rank) const {
    return {anchors_.data() + anchor_starts_[rank], anchors_.data() + anchor_starts_[rank + 1]};
  }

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

  /// If d(p, q) + d(q, B) is below this in units, d(p, B) is below `distance`.
  HWY_INLINE unsigned threshold(double distance) const {
    return to_byte(distance * per_unit_ - margin + 1);
  }

 private:
  static constexpr double margin = 1.01;
  static constexpr std::uint8_t largest_byte = 255;

  static HWY_INLINE std::uint8_t to_byte(double units) {
    return metrics::whole_limit(units, largest_byte);
  }

  /// Squared, and infinite for an empty set.
  struct Gaps {
    HWY_ALIGN double squares[most_probes];
  };

  /// Also anchors each point.
  Gaps measure(PointSet set, std::vector<Anchor>& anchors) const {
    Gaps gaps;
    std::fill_n(gaps.squares, probe_count_, infinity);
    const Cloud probes = probes_[0];
    for (std::size_t i = 0, size = set.size(); i < size; ++i) {
      if (i % 1024 == 0) {
        progress_();
      }
      const auto [probe, square] = nearest_point(set[i].data(), probes, gaps.squares);
      anchors.push_back({i, probe, to_byte(std::sqrt(square) * per_unit_ + 1)});
    }
    return gaps;
  }

  /// A quantile sets the scale, so that a few far points do not blur the rest.
  void choose_unit(Objects objects) {
    constexpr std::size_t sampled_sets = 32;
    std::vector<double> sample;
    std::vector<Anchor> unused;
    for (Rank rank = 0; rank < objects.count(); rank += objects.count() / sampled_sets + 1) {
      const Gaps gaps = measure(objects.get<PointSet>(rank), unused);
      std::copy_if(gaps.squares, gaps.squares + probe_count_, std::back_inserter(sample),
                   [](double square) { return square > 0 && square < infinity; });
    }
    if (!sample.empty()) {
      const auto high = sample.begin() + sample.size() * 9 / 10;
      std::nth_element(sample.begin(), high, sample.end());
      per_unit_ = std::clamp(largest_byte / (2 * std::sqrt(*high)), 0x1p-400, 0x1p400);
    }
  }

  void add(Rank rank, PointSet set) {
    const Gaps gaps = measure(set, anchors_);
    for (const double square : std::span(gaps.squares, probe_count_)) {
      gaps_.push_back(to_byte(std::sqrt(square) * per_unit_));
    }
    const std::span own = std::span(anchors_).subspan(anchor_starts_.back());
    anchor_starts_.push_back(anchors_.size());
    sort_anchors(own);
    for (const Anchor anchor : own) {
      std::uint8_t& radius = radii_[rank * probe_count_ + anchor.probe];
      radius = std::max<std::uint8_t>(radius, anchor.units);
    }
  }

  PairProgress progress_;
  Clouds probes_;
  std::size_t probe_count_ = 0;
  double per_unit_ = 1;
  std::vector<std::uint8_t> gaps_;
  std::vector<std::uint8_t> radii_;
  std::vector<std::size_t> anchor_starts_{0};
  std::vector<Anchor> anchors_;
};

}  // namespace genielab::hausdorff::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
