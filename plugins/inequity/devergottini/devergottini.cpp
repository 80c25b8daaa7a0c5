// The normalised De Vergottini index of k sizes: the sum, over i, of the mean of the i largest
// sizes, over the sum of all; minus one; over H(k) - 1, where H gives the harmonic numbers.
//
// The part before the last division, times the sum of all, is linear in the sorted sizes and zero
// for equal ones. A step of 1 below the m largest sizes adds m (H(k) - H(m)) to it.
#include <genielab/plugin.hpp>

#include "inequity/harmonic.hpp"

namespace {

using genielab::inequity::harmonic;

struct DeVergottini {
  static constexpr auto name = "devergottini";
  static constexpr auto summary =
      "Normalised De Vergottini index, which weighs large clusters more";

  double operator()(genielab::Histogram histogram) const {
    const double whole = harmonic(histogram.clusters());
    double sum = 0;
    std::uint64_t larger = 0;
    for (std::size_t bin = histogram.bins() - 1; bin > 0; --bin) {
      larger += histogram.counts[bin];
      const std::uint64_t step = histogram.sizes[bin] - histogram.sizes[bin - 1];
      sum += static_cast<double>(step * larger) * (whole - harmonic(larger));
    }
    return genielab::inequity::settle(sum / (whole - 1) / static_cast<double>(histogram.objects()));
  }
};

}  // namespace

GENIELAB_EXPORT(DeVergottini)
