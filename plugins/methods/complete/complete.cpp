// Complete linkage: two clusters are as far apart as their farthest objects.
#include <genielab/plugin.hpp>

#include "methods/nearest_neighbour_chain.hpp"

namespace genielab::methods {
namespace {

struct FartherPart {
  explicit FartherPart(const Merger& /*merger*/) {}

  double operator()(double to_a, double to_b) const { return std::max(to_a, to_b); }
};

struct Complete {
  static constexpr auto name = "complete";
  static constexpr auto summary = "Complete linkage: the largest distance between two clusters";

  void hierarchy(Space space, Services services, std::span<Edge> merges) const {
    nearest_neighbour_chain<FartherPart>(space, services, merges);
  }
};

}  // namespace
}  // namespace genielab::methods

GENIELAB_EXPORT(genielab::methods::Complete)
