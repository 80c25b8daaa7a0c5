#include <genielab/plugin.hpp>

#include "inequity/gini/tracker.hpp"

namespace {

using genielab::gini::normalise;
using genielab::gini::Tracker;

struct Gini {
  static constexpr auto name = "gini";
  static constexpr auto summary = "Normalised Gini index";

  double operator()(genielab::Histogram histogram) const {
    std::uint64_t differences = 0;
    std::uint64_t clusters = 0;
    std::uint64_t objects = 0;
    for (std::size_t bin = 0; bin < histogram.bins(); ++bin) {
      differences += histogram.counts[bin] * (histogram.sizes[bin] * clusters - objects);
      clusters += histogram.counts[bin];
      objects += histogram.counts[bin] * histogram.sizes[bin];
    }
    return normalise(differences, clusters, objects);
  }

  Tracker track(std::uint64_t count) const { return Tracker(count); }
};

}  // namespace

GENIELAB_EXPORT(Gini)
