// The largest absolute difference. See ../norms/definition.hpp.
#include <genielab/plugin.hpp>
#include <memory>

#include "metrics/norms/kernels.hpp"

namespace genielab::norms {

struct Maximum {
  static constexpr auto name = "maximum";
  static constexpr auto summary = "Largest absolute difference (Chebyshev)";
  static constexpr auto accepts = GENIELAB_VECTORS;
  static constexpr bool in_place = true;

  std::unique_ptr<FilteredKernel> bind(Objects objects, Services services) const {
    return bind_norm(Norm::maximum, objects, services);
  }
};

}  // namespace genielab::norms

GENIELAB_EXPORT(genielab::norms::Maximum)
