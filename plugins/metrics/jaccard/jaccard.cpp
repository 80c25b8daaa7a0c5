// Jaccard's distance; see definition.hpp. Dense sets are bits, and the members that are in only one
// are Hamming's distance between them. Sparse sets are lists (sets.cpp).
#include <algorithm>
#include <bit>
#include <genielab/plugin.hpp>
#include <memory>
#include <vector>

#include "metrics/deferred_kernel.hpp"
#include "metrics/jaccard/definition.hpp"
#include "metrics/jaccard/sets.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "metrics/jaccard/jaccard.cpp"
#include <hwy/foreach_target.h>

#include "metrics/bit_kernel-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace genielab::jaccard::HWY_NAMESPACE {
using namespace metrics::HWY_NAMESPACE;

/// The rule of bit_kernel-inl.hpp. With h members in only one set, the distance is
/// 2h / (|A| + |B| + h). That is at most t if h is at most (|A| + |B|) times the rate t / (2 - t).
struct Sharing {
  struct Terms {
    double size;
    double rate;
  };

  struct TileTerms {
    HWY_ALIGN double sizes[tile_width];
    HWY_ALIGN double rates[tile_width];

    void set(std::size_t lane, Terms terms) {
      sizes[lane] = terms.size;
      rates[lane] = terms.rate;
    }
  };

  std::vector<std::uint32_t> sizes;

  HWY_INLINE Shape shape(const metrics::BitPlanes& bits) const { return {1, bits.words(0), false}; }

  double distance(Rank a, Rank b, std::int64_t mismatches) const {
    return share_apart(std::int64_t{sizes[a]} + sizes[b], mismatches);
  }

  Terms terms(Rank rank, double bound) const {
    const double share = std::clamp(bound, 0.0, 1.0);
    return {static_cast<double>(sizes[rank]), share / (2 - share)};
  }

  double usual_limit(Terms terms) const { return 2 * terms.size * terms.rate; }

  /// Adding 2^52 rounds to a whole number, and leaves it in the low bits. The other rounding errors
  /// are far below a half, so they never lower a limit. And h is at least the gap in size.
  HWY_INLINE bool limits(Terms row, const TileTerms& tile, Limits* limits) const {
    constexpr hn::ScalableTag<double> tag;
    const auto rounder = hn::Set(tag, 0x1p52);
    auto slack = hn::Set(tag, -1.0);
#pragma GCC unroll 4
    for (std::size_t r = 0; r < tile_registers; ++r) {
      const auto others = hn::Load(tag, tile.sizes + r * lanes);
      const auto rate = hn::Max(hn::Set(tag, row.rate), hn::Load(tag, tile.rates + r * lanes));
      const auto limit = hn::Mul(rate, hn::Add(hn::Set(tag, row.size), others));
      slack = hn::Max(slack, hn::Sub(limit, hn::Abs(hn::Sub(hn::Set(tag, row.size), others))));
      limits[r] = hn::BitCast(count_tag, hn::Xor(hn::Add(limit, rounder), rounder));
    }
    return !hn::AllTrue(tag, hn::Lt(slack, hn::Set(tag, -0.5)));
  }
};

std::unique_ptr<Kernel> make_bit_kernel(const Sets& sets, PairProgress progress) {
  return std::make_unique<BitKernel<Sharing>>(sets.as_bits(), Sharing{sets.sizes()}, progress);
}

}  // namespace genielab::jaccard::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace genielab::jaccard {

HWY_EXPORT(make_bit_kernel);

struct Jaccard {
  static constexpr auto name = "jaccard";
  static constexpr auto summary = "Share of the members of two sets that are in only one";
  static constexpr auto accepts = GENIELAB_VECTORS | GENIELAB_SEQUENCES;
  static constexpr bool in_place = true;

  std::unique_ptr<Kernel> bind(Objects objects, Services services) const {
    const PairProgress progress(services);
    const Sets sets(objects, progress);
    const auto is_full = [&](std::size_t size) { return size == objects.dimension(); };
    if (objects.kind() == GENIELAB_VECTORS && std::ranges::all_of(sets.sizes(), is_full)) {
      services.log(
          "no value is 0, so all sets are equal; if rows list members, give `input=sequences`");
    }
    const Properties properties{.triangle_inequality = true, .fast_blocks = sets.are_dense()};
    if (sets.are_dense()) {
      return metrics::deferred(properties, HWY_DYNAMIC_DISPATCH(make_bit_kernel), sets, progress);
    }
    return metrics::deferred(properties, [sets] { return sets.list_kernel(); });
  }
};

}  // namespace genielab::jaccard

GENIELAB_EXPORT(genielab::jaccard::Jaccard)
#endif
