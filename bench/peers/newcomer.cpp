// The Euclidean distance as a newcomer would write it: a pair function and nothing else.
#include <cmath>
#include <genielab/plugin.hpp>

struct Newcomer {
  static constexpr auto name = "newcomer";
  double operator()(genielab::Vector a, genielab::Vector b) const {
    double sum = 0;
    for (std::size_t i = 0; i < a.size(); ++i) {
      sum += (a[i] - b[i]) * (a[i] - b[i]);
    }
    return std::sqrt(sum);
  }
};
GENIELAB_EXPORT(Newcomer)
