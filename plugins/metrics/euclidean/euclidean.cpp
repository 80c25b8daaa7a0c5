// The square root of the sum of squared differences. See ../norms/definition.hpp.
#include <genielab/plugin.hpp>
#include <memory>

#include "metrics/norms/kernels.hpp"

namespace genielab::norms {

struct Euclidean {
  static constexpr auto name = "euclidean";
  static constexpr auto summary = "Straight-line distance";
  static constexpr auto accepts = GENIELAB_VECTORS;
  static constexpr bool in_place = true;

  std::unique_ptr<FilteredKernel> bind(Objects objects, Services services) const {
    return bind_norm(Norm::euclidean, objects, services);
  }
};

}  // namespace genielab::norms

GENIELAB_EXPORT(genielab::norms::Euclidean)
