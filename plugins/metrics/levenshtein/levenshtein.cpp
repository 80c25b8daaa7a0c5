#include <genielab/plugin.hpp>

#include "metrics/levenshtein/definition.hpp"

struct Levenshtein {
  static constexpr auto name = "levenshtein";
  static constexpr auto summary =
      "Fewest insertions, deletions and substitutions between two sequences";

  genielab::Properties properties() const { return {.triangle_inequality = true, .tolerance = 0}; }

  double operator()(genielab::Sequence a, genielab::Sequence b) const {
    return genielab::levenshtein::definition(a, b);
  }
};

GENIELAB_EXPORT(Levenshtein)
