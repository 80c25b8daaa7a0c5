#include <genielab/plugin.hpp>

#include "metrics/hausdorff/definition.hpp"

struct Hausdorff {
  static constexpr auto name = "hausdorff";
  static constexpr auto summary = "Farthest that a point of either set lies from the other set";

  genielab::Properties properties() const {
    return {.triangle_inequality = true, .tolerance = 1e-12};
  }

  double operator()(genielab::PointSet a, genielab::PointSet b) const {
    return genielab::hausdorff::definition(a, b);
  }
};

GENIELAB_EXPORT(Hausdorff)
