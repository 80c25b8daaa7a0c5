// Average linkage (UPGMA): two clusters are as far apart as their objects are on average.
#include <genielab/plugin.hpp>

#include "methods/nearest_neighbour_chain.hpp"

namespace genielab::methods {
namespace {

class MeanOfParts {
 public:
  explicit MeanOfParts(const Merger& merger)
      : share_a_(merger.size_a / (merger.size_a + merger.size_b)),
        share_b_(merger.size_b / (merger.size_a + merger.size_b)) {}

  /// The clamp keeps ties exact, and the mean of finite values finite.
  double operator()(double to_a, double to_b) const {
    const double mean = share_a_ * to_a + share_b_ * to_b;
    return std::min(std::max(mean, std::min(to_a, to_b)), std::max(to_b, to_a));
  }

 private:
  double share_a_;
  double share_b_;
};

struct Average {
  static constexpr auto name = "average";
  static constexpr auto summary = "Average linkage: the mean distance between two clusters";

  void hierarchy(Space space, Services services, std::span<Edge> merges) const {
    nearest_neighbour_chain<MeanOfParts>(space, services, merges);
  }
};

}  // namespace
}  // namespace genielab::methods

GENIELAB_EXPORT(genielab::methods::Average)
