// The sum of absolute differences. See ../norms/definition.hpp.
#include <genielab/plugin.hpp>
#include <memory>

#include "metrics/norms/kernels.hpp"

namespace genielab::norms {

struct Manhattan {
  static constexpr auto name = "manhattan";
  static constexpr auto summary = "Sum of absolute differences";
  static constexpr auto accepts = GENIELAB_VECTORS;
  static constexpr bool in_place = true;

  std::unique_ptr<FilteredKernel> bind(Objects objects, Services services) const {
    return bind_norm(Norm::manhattan, objects, services);
  }
};

}  // namespace genielab::norms

GENIELAB_EXPORT(genielab::norms::Manhattan)
