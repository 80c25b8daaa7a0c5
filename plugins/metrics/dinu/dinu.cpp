#include <genielab/plugin.hpp>

#include "metrics/dinu/definition.hpp"

struct Dinu {
  static constexpr auto name = "dinu";
  static constexpr auto summary = "Rank distance: how far each occurrence of a symbol has moved";

  genielab::Properties properties() const { return {.triangle_inequality = true, .tolerance = 0}; }

  double operator()(genielab::Sequence a, genielab::Sequence b) const {
    return genielab::dinu::definition(a, b);
  }
};

GENIELAB_EXPORT(Dinu)
