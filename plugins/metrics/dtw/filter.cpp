#include "metrics/dtw/filter.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <span>
#include <vector>

namespace genielab::dtw {
namespace {

/// extremes[j] becomes the first, in that order, of the values that position j may meet. A queue
/// holds the positions that no later value has beaten (Lemire 2006).
template <class Order>
void slide(std::span<const float> values, Band band, Order beats, std::vector<float>& extremes) {
  thread_local std::vector<std::ptrdiff_t> scratch;
  scratch.resize(values.size());
  std::ptrdiff_t* front = scratch.data();
  std::ptrdiff_t* back = front;
  std::ptrdiff_t next = 0;
  for (std::ptrdiff_t j = 0; j < std::ssize(extremes); ++j) {
    for (; next < std::min(j - band.lowest + 1, std::ssize(values)); ++next) {
      while (back != front && !beats(values[back[-1]], values[next])) {
        --back;
      }
      *back++ = next;
    }
    while (*front < j - band.highest) {
      ++front;
    }
    extremes[j] = values[*front];
  }
}

}  // namespace

Rounded::Rounded(Objects objects, PairProgress progress) : peaks_(objects.count()) {
  double highest = 0x1p-900;
  for (Rank rank = 0; rank < objects.count(); ++rank) {
    const auto series = objects.get<Series>(rank);
    for (const double value : series) {
      peaks_[rank] = std::max(peaks_[rank], std::abs(value));
    }
    highest = std::max(highest, peaks_[rank]);
    starts_.push_back(starts_.back() + (series.size() <= longest_in_lanes ? series.size() : 0));
  }
  // No sum of squares can then overflow a float, and few squares vanish.
  scale_ = std::ldexp(1.0, 40 - std::ilogb(highest));
  values_.reserve(starts_.back());
  for (Rank rank = 0; rank < objects.count(); ++rank) {
    progress();
    for (const double value : objects.get<Series>(rank).first(starts_[rank + 1] - starts_[rank])) {
      values_.push_back(static_cast<float>(value * scale_));
    }
  }
}

/// A path has fewer than L cells, the sum of the lengths. Rounding the values moves each difference
/// by at most u = 2^-24 times the sum of the peaks, and so the root of the path's cost by sqrt(L)
/// times that. Each cell then adds a relative error of u, and twice their sum covers all of them.
/// The constant covers what underflows.
float Rounded::limit(Rank a, Rank b, double bound) const {
  const auto cells = static_cast<double>((*this)[a].size() + (*this)[b].size());
  const double moved = std::sqrt(cells) * 0x1p-24 * (peaks_[a] * scale_ + peaks_[b] * scale_);
  const double root = bound * scale_ + moved + 0x1p-60;
  return static_cast<float>(std::min(root * root * (1 + (cells + 16) * 0x1p-23), 0x1p120));
}

void Envelope::surround(std::span<const float> query, std::int64_t window, std::size_t shortest,
                        std::size_t longest) {
  const auto band_for = [&](std::size_t length) {
    return Band::of(window, std::ssize(query), static_cast<std::ptrdiff_t>(length));
  };
  const Band band{band_for(shortest).lowest, band_for(longest).highest};
  low.resize(longest);
  high.resize(longest);
  slide(query, band, std::less(), low);
  slide(query, band, std::greater(), high);
  // The first values always meet, and so do the last.
  low.front() = high.front() = query.front();
  if (shortest == longest) {
    low.back() = high.back() = query.back();
  }
}

}  // namespace genielab::dtw
