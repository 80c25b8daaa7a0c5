#include <cmath>
#include <genielab/plugin.hpp>
#include <numeric>

// Mahalanobis distance, for columns i and j that correlate as 0.6 to the power |i - j|.
struct Mahalanobis {
  static constexpr auto name = "mahalanobis";
  using White = std::vector<double>;

  White prepare(genielab::Vector x) const {
    White z(x.begin(), x.end());
    for (std::size_t i = 1; i < x.size(); ++i) {
      z[i] = (x[i] - 0.6 * x[i - 1]) / 0.8;
    }
    return z;
  }
  double operator()(const White& a, const White& b) const {
    const auto square = [](double x, double y) { return (x - y) * (x - y); };
    return std::sqrt(std::inner_product(a.begin(), a.end(), b.begin(), 0.0, std::plus(), square));
  }
  const White& coordinates(const White& z) const { return z; }
  double reach(double bound) const { return bound; }
};
GENIELAB_EXPORT(Mahalanobis)
