// Hamming's distance; see definition.hpp. Exclusive or on bit planes, then a count of the bits.
#include <genielab/plugin.hpp>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "metrics/deferred_kernel.hpp"
#include "metrics/hamming/encoding.hpp"
#include "metrics/hamming/ignoring.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "metrics/hamming/hamming.cpp"
#include <hwy/foreach_target.h>

#include "metrics/bit_kernel-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace genielab::hamming::HWY_NAMESPACE {
using namespace metrics::HWY_NAMESPACE;

/// The rule of bit_kernel-inl.hpp. Binary data has a kernel of its own, without loops over planes.
template <bool binary>
struct Counting {
  using Terms = std::int64_t;  ///< the limit

  struct TileTerms {
    HWY_ALIGN Terms limits[tile_width];
    void set(std::size_t lane, Terms limit) { limits[lane] = limit; }
  };

  bool masked = false;

  HWY_INLINE Shape shape(const metrics::BitPlanes& bits) const {
    return {binary ? 1 : bits.planes() - (masked ? 1 : 0), bits.words(0), !binary && masked};
  }

  double distance(Rank /*a*/, Rank /*b*/, std::int64_t mismatches) const {
    return static_cast<double>(mismatches);
  }

  Terms terms(Rank /*rank*/, double bound) const {
    return metrics::whole_limit(bound, Terms{1} << 62);
  }

  double usual_limit(Terms limit) const { return static_cast<double>(limit); }

  HWY_INLINE bool limits(Terms row, const TileTerms& tile, Limits* limits) const {
#pragma GCC unroll 4
    for (std::size_t r = 0; r < tile_registers; ++r) {
      limits[r] = hn::Max(hn::Set(count_tag, row), hn::Load(count_tag, tile.limits + r * lanes));
    }
    return true;
  }
};

std::unique_ptr<Kernel> make_kernel(Objects objects, const std::vector<double>& ignored,
                                    PairProgress progress) {
  metrics::BitPlanes bits = encode(objects, ignored, progress);
  if (bits.planes() == 1) {
    return std::make_unique<BitKernel<Counting<true>>>(std::move(bits), Counting<true>{}, progress);
  }
  const Counting<false> rule{.masked = !ignored.empty()};
  return std::make_unique<BitKernel<Counting<false>>>(std::move(bits), rule, progress);
}

}  // namespace genielab::hamming::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace genielab::hamming {

HWY_EXPORT(make_kernel);

struct Hamming {
  static constexpr auto name = "hamming";
  static constexpr auto summary = "Number of positions that differ";
  static constexpr auto accepts = GENIELAB_SEQUENCES | GENIELAB_VECTORS;
  static constexpr bool in_place = true;

  std::string ignore;

  void parameters(Parameters& declare) {
    declare("ignore", ignore,
            "skip positions where either has one of these symbols, or for vectors this number");
  }

  std::unique_ptr<Kernel> bind(Objects objects, Services services) const {
    check_lengths(objects);
    const Properties properties{
        .triangle_inequality = ignore.empty(), .tolerance = 0, .fast_blocks = true};
    return metrics::deferred(properties, HWY_DYNAMIC_DISPATCH(make_kernel), objects,
                             ignored_values(ignore, objects, services), PairProgress(services));
  }
};

}  // namespace genielab::hamming

GENIELAB_EXPORT(genielab::hamming::Hamming)
#endif
