// For series of lengths m and n: the squared Euclidean distance after padding the shorter with
// zeros, plus p |m^r - n^r|. Being squared, it lacks the triangle inequality.
#include <algorithm>
#include <cmath>
#include <genielab/plugin.hpp>
#include <limits>

struct Euclinf {
  static constexpr auto name = "euclinf";
  static constexpr auto summary = "Squared distance of zero-padded series, plus p |m^r - n^r|";

  double p = 1;
  double r = 1;

  void parameters(genielab::Parameters& declare) {
    declare("p", p, "the weight of a difference in length", {.minimum = 0, .maximum = 1e100});
    declare("r", r, "the power to which lengths are raised", {.minimum = 0, .maximum = 10});
  }

  struct Weighed {
    genielab::Series values;
    double length_power;
  };

  Weighed prepare(genielab::Series series) const { return {series, std::pow(series.size(), r)}; }

  double operator()(const Weighed& a, const Weighed& b) const {
    double squares = 0;
    bool differ = false;
    for (std::size_t i = 0; i < std::max(a.values.size(), b.values.size()); ++i) {
      const double difference = padded(a.values, i) - padded(b.values, i);
      squares += difference * difference;
      differ |= difference != 0;
    }
    const double distance = squares + p * std::abs(a.length_power - b.length_power);
    if (differ && !std::isnormal(distance)) {
      throw genielab::bad_input("the distance is beyond the range of a double; rescale the data");
    }
    return distance;
  }

  /// The first term alone bounds the distance from below.
  genielab::Series coordinates(const Weighed& series) const { return series.values; }
  double reach(double bound) const { return std::sqrt(bound + std::numeric_limits<double>::min()); }

 private:
  static double padded(genielab::Series series, std::size_t i) {
    return i < series.size() ? series[i] : 0;
  }
};

GENIELAB_EXPORT(Euclinf)
