// 1 - cos(angle). See ../norms/direction.hpp.
#include <genielab/plugin.hpp>
#include <memory>

#include "metrics/norms/kernels.hpp"

namespace genielab::norms {

struct Cosine {
  static constexpr auto name = "cosine";
  static constexpr auto summary = "One minus the cosine of the angle between two vectors";
  static constexpr auto accepts = GENIELAB_VECTORS;
  static constexpr bool in_place = true;

  std::unique_ptr<FilteredKernel> bind(Objects objects, Services services) const {
    return bind_directions(Centring::none, objects, services);
  }
};

}  // namespace genielab::norms

GENIELAB_EXPORT(genielab::norms::Cosine)
