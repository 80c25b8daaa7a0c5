// A metric that fails on two objects more than 5 apart. NAME is the plugin's name.
#include <cmath>
#include <genielab/plugin.hpp>
#include <stdexcept>
#include <string>

#ifndef NAME
#define NAME "throwing"
#endif

struct Throwing {
  static constexpr auto name = NAME;

  std::string how = "standard";

  void parameters(genielab::Parameters& declare) { declare("how", how); }

  double operator()(genielab::Vector a, genielab::Vector b) const {
    const double gap = std::abs(a[0] - b[0]);
    if (gap > 5 && how == "standard") {
      throw std::out_of_range("they are too far apart");
    }
    if (gap > 5 && how == "refusal") {
      throw genielab::bad_input("they are too far apart");
    }
    if (gap > 5) {
      throw 5;
    }
    return gap;
  }
};

GENIELAB_EXPORT(Throwing)
