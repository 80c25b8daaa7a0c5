// What the searches share: vectors of lengths. Included once for each instruction set.
#if defined(GENIELAB_KDTREE_LANES_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef GENIELAB_KDTREE_LANES_INL
#undef GENIELAB_KDTREE_LANES_INL
#else
#define GENIELAB_KDTREE_LANES_INL
#endif

#include <hwy/highway.h>

#include "mst/kdtree/search.hpp"

HWY_BEFORE_NAMESPACE();
namespace genielab::kdtree::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

using Doubles = hn::CappedTag<double, packet_size>;
using Vector = hn::Vec<Doubles>;
inline constexpr Doubles doubles{};
inline constexpr std::size_t lanes = hn::MaxLanes(doubles);

/// Adds a difference to running lengths, which are squared for the Euclidean norm. Only some
/// processors can fuse, so with `fused` the work of a search may depend on the processor.
template <Norm norm, bool fused = false>
HWY_INLINE Vector extend(Vector length, Vector difference) {
  if constexpr (norm == Norm::euclidean) {
    return fused ? hn::MulAdd(difference, difference, length)
                 : hn::Add(length, hn::Mul(difference, difference));
  } else if constexpr (norm == Norm::manhattan) {
    return hn::Add(length, hn::Abs(difference));
  } else {
    return hn::Max(length, hn::Abs(difference));
  }
}

/// How far outside a range, which is its lowest and its highest value.
HWY_INLINE Vector beyond(Vector x, const double* range) {
  return hn::Sub(x, hn::Min(hn::Max(x, hn::Set(doubles, range[0])), hn::Set(doubles, range[1])));
}

}  // namespace genielab::kdtree::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
