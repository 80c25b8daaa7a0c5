// (sum of |a[i] - b[i]|^p)^(1/p). For p = infinity it is the largest difference.
#include <algorithm>
#include <cmath>
#include <genielab/plugin.hpp>

struct Minkowski {
  static constexpr auto name = "minkowski";
  static constexpr auto summary = "The p-norm of the difference of two vectors";

  double p = 2;

  void parameters(genielab::Parameters& declare) {
    declare("p", p, "the exponent, or inf; below 1 the triangle inequality fails",
            {.minimum = 0.01});
  }

  genielab::Properties properties() const { return {.triangle_inequality = p >= 1}; }

  double operator()(genielab::Vector a, genielab::Vector b, double bound) const {
    double largest = 0;
    for (std::size_t i = 0; i < a.size(); ++i) {
      largest = std::max(largest, std::abs(a[i] - b[i]));
    }
    // No p-norm is below the largest difference, so the costly powers can often be left out.
    if (largest > bound || largest == 0) {
      return largest;
    }
    const double distance = std::isinf(p) ? largest : norm(a, b, largest);
    if (!std::isfinite(distance)) {
      throw genielab::bad_input(
          "the distance is beyond the range of a double; scale the data down");
    }
    return std::max(distance, largest);  // Rounding must not undercut the early answer.
  }

 private:
  double norm(genielab::Vector a, genielab::Vector b, double largest) const {
    // The plain sum keeps the ties of whole numbers, so rescale only if it leaves the range.
    const double plain = sum_of_powers(a, b, 1);
    if (plain > 1e-280 && std::isfinite(plain)) {
      return std::pow(plain, 1 / p);
    }
    return largest * std::pow(sum_of_powers(a, b, largest), 1 / p);
  }

  double sum_of_powers(genielab::Vector a, genielab::Vector b, double unit) const {
    double sum = 0;
    for (std::size_t i = 0; i < a.size(); ++i) {
      sum += std::pow(std::abs(a[i] - b[i]) / unit, p);
    }
    return sum;
  }
};

GENIELAB_EXPORT(Minkowski)
