// Highway's masks as the bits of a word, lane 0 lowest. Included once for each instruction set.
#if defined(GENIELAB_METRICS_MASKS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef GENIELAB_METRICS_MASKS_INL
#undef GENIELAB_METRICS_MASKS_INL
#else
#define GENIELAB_METRICS_MASKS_INL
#endif

#include <hwy/highway.h>

#include <cstdint>

HWY_BEFORE_NAMESPACE();
namespace genielab::metrics::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

template <class Tag>
HWY_INLINE std::uint64_t bits_of(Tag tag, hn::Mask<Tag> mask) {
  std::uint64_t bits = 0;
  hn::StoreMaskBits(tag, mask, reinterpret_cast<std::uint8_t*>(&bits));
  return bits;
}

/// Bits beyond the last lane are ignored.
template <class Tag>
HWY_INLINE hn::Mask<Tag> mask_of(Tag tag, std::uint64_t bits) {
  return hn::LoadMaskBits(tag, reinterpret_cast<const std::uint8_t*>(&bits));
}

}  // namespace genielab::metrics::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
