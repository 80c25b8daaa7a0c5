// 1 - Pearson's r: the cosine distance after centring each vector. See ../norms/direction.hpp.
#include <genielab/plugin.hpp>
#include <memory>

#include "metrics/norms/kernels.hpp"

namespace genielab::norms {

struct Correlation {
  static constexpr auto name = "correlation";
  static constexpr auto summary = "One minus Pearson's correlation of two vectors";
  static constexpr auto accepts = GENIELAB_VECTORS;
  static constexpr bool in_place = true;

  std::unique_ptr<FilteredKernel> bind(Objects objects, Services services) const {
    return bind_directions(Centring::on_mean, objects, services);
  }
};

}  // namespace genielab::norms

GENIELAB_EXPORT(genielab::norms::Correlation)
