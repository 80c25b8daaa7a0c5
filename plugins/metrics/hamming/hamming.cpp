#include <genielab/plugin.hpp>

#include "metrics/hamming/definition.hpp"

struct Hamming {
  static constexpr auto name = "hamming";
  static constexpr auto summary = "Number of positions at which two sequences or vectors differ";

  genielab::Properties properties() const { return {.triangle_inequality = true, .tolerance = 0}; }

  double operator()(genielab::Vector a, genielab::Vector b) const {
    return genielab::hamming::definition(a, b);
  }

  double operator()(genielab::Sequence a, genielab::Sequence b) const {
    if (a.size() != b.size()) {
      throw genielab::bad_input("the lengths are " + std::to_string(a.size()) + " and " +
                                std::to_string(b.size()) + ", but must be equal");
    }
    return genielab::hamming::definition(a, b);
  }
};

GENIELAB_EXPORT(Hamming)
