// A packet's lists of rising keys, one list to a vector lane. Included once for each instruction
// set.
#if defined(GENIELAB_KDTREE_LISTS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef GENIELAB_KDTREE_LISTS_INL
#undef GENIELAB_KDTREE_LISTS_INL
#else
#define GENIELAB_KDTREE_LISTS_INL
#endif

#include <hwy/highway.h>

#include <algorithm>
#include <span>

#include "mst/kdtree/search.hpp"

HWY_BEFORE_NAMESPACE();
namespace genielab::kdtree::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

using Doubles = hn::CappedTag<double, packet_size>;
using Vector = hn::Vec<Doubles>;
inline constexpr Doubles doubles{};
inline constexpr std::size_t lanes = hn::MaxLanes(doubles);
/// How many vectors a packet takes.
inline constexpr std::size_t parts = packet_size / lanes;

/// Of list_size keys, which stay in registers.
class ShortLists {
 public:
  HWY_INLINE void fill(const double* blanks) {
#pragma GCC unroll 8
    for (std::size_t part = 0; part < parts; ++part) {
#pragma GCC unroll 8
      for (Vector& key : keys_[part]) {
        key = hn::Load(doubles, blanks + part * lanes);
      }
    }
  }

  HWY_INLINE Vector last(std::size_t part) const { return keys_[part][list_size - 1]; }

  HWY_INLINE void insert(std::size_t part, Vector key) {
#pragma GCC unroll 8
    for (Vector& place : keys_[part]) {
      const Vector lower = hn::Min(place, key);
      key = hn::Max(place, key);
      place = lower;
    }
  }

  /// Writes each of the first lists to row_of(lane).
  template <class RowOf>
  HWY_INLINE void store(std::size_t count, RowOf row_of) const {
    HWY_ALIGN double keys[list_size][packet_size];
#pragma GCC unroll 8
    for (std::size_t part = 0; part < parts; ++part) {
#pragma GCC unroll 8
      for (std::size_t place = 0; place < list_size; ++place) {
        hn::Store(keys_[part][place], doubles, keys[place] + part * lanes);
      }
    }
    for (std::size_t lane = 0; lane < count; ++lane) {
      for (std::size_t place = 0; place < list_size; ++place) {
        row_of(lane)[place] = keys[place][lane];
      }
    }
  }

 private:
  Vector keys_[parts][list_size];
};

/// The same for any number of keys, in memory that the caller lends.
class LongLists {
 public:
  struct alignas(64) Place {
    double keys[packet_size];
  };

  explicit LongLists(std::span<Place> places) : places_(places) {}

  HWY_INLINE void fill(const double* blanks) {
    for (Place& place : places_) {
      std::copy_n(blanks, packet_size, place.keys);
    }
  }

  HWY_INLINE Vector last(std::size_t part) const { return at(places_.size() - 1, part); }

  /// Works from the back, and looks only now and then whether all lanes are done, since that branch
  /// is hard to predict.
  HWY_INLINE void insert(std::size_t part, Vector key) {
    constexpr std::size_t stretch = 24;
    std::size_t place = places_.size() - 1;
    Vector here = at(place, part);
    while (place > 0) {
      for (const std::size_t stop = place - std::min(place, stretch); place > stop; --place) {
        const Vector before = at(place - 1, part);
        hn::Store(hn::Min(here, hn::Max(before, key)), doubles, places_[place].keys + part * lanes);
        here = before;
      }
      if (place > 0 && hn::AllFalse(doubles, hn::Lt(key, here))) {
        return;
      }
    }
    hn::Store(hn::Min(here, key), doubles, places_[0].keys + part * lanes);
  }

  template <class RowOf>
  HWY_INLINE void store(std::size_t count, RowOf row_of) const {
    for (std::size_t lane = 0; lane < count; ++lane) {
      for (std::size_t place = 0; place < places_.size(); ++place) {
        row_of(lane)[place] = places_[place].keys[lane];
      }
    }
  }

 private:
  HWY_INLINE Vector at(std::size_t place, std::size_t part) const {
    return hn::Load(doubles, places_[place].keys + part * lanes);
  }

  std::span<Place> places_;
};

}  // namespace genielab::kdtree::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
