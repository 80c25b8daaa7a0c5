// The normalised Bonferroni index of k sizes: k / (k - 1) times one minus the sum, over i, of the
// mean of the i smallest sizes, over the sum of all.
//
// The index times the sum of all is linear in the sorted sizes and zero for equal ones, so it adds
// up over the steps between one size and the next. A step of 1 above the m smallest sizes adds
// k m (H(k) - H(m)) / (k - 1), where H gives the harmonic numbers.
#include <genielab/plugin.hpp>

#include "inequity/harmonic.hpp"

namespace {

using genielab::inequity::harmonic;

struct Bonferroni {
  static constexpr auto name = "bonferroni";
  static constexpr auto summary = "Normalised Bonferroni index, which weighs small clusters more";

  double operator()(genielab::Histogram histogram) const {
    const auto clusters = static_cast<double>(histogram.clusters());
    const double whole = harmonic(histogram.clusters());
    double sum = 0;
    std::uint64_t smaller = 0;
    for (std::size_t bin = 1; bin < histogram.bins(); ++bin) {
      smaller += histogram.counts[bin - 1];
      const std::uint64_t step = histogram.sizes[bin] - histogram.sizes[bin - 1];
      sum += static_cast<double>(step * smaller) * (whole - harmonic(smaller));
    }
    return genielab::inequity::settle(sum * clusters / (clusters - 1) /
                                      static_cast<double>(histogram.objects()));
  }
};

}  // namespace

GENIELAB_EXPORT(Bonferroni)
