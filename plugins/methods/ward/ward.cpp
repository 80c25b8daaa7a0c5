// Ward's method, as R's ward.D2 and SciPy's ward have it.
#include <cmath>
#include <genielab/plugin.hpp>

#include "methods/centroid_ward.hpp"
#include "methods/nearest_neighbour_chain.hpp"

namespace genielab::methods {
namespace {

Error heights_out_of_range() {
  return bad_input(
      "a height exceeds 1.8e308, the largest number there is room for; divide the data by a "
      "constant");
}

/// The Lance-Williams update on squares, arranged so that three equal dissimilarities stay equal.
class WardUpdate {
 public:
  explicit WardUpdate(const Merger& merger) : height_(merger.height) {
    const double total = merger.size_a + merger.size_b + merger.size_third;
    share_a_ = (merger.size_a + merger.size_third) / total;
    share_b_ = (merger.size_b + merger.size_third) / total;
  }

  double operator()(double to_a, double to_b) const {
    const double larger = std::max(to_a, to_b);
    if (larger > 0x1p-400 && larger < 0x1p400) [[likely]] {
      return formula(to_a, to_b, height_);
    }
    if (larger == infinity) {
      return infinity;
    }
    const double factor = larger > 1 ? 0x1p-600 : 0x1p600;  // Keeps the squares in range.
    const double result = formula(to_a * factor, to_b * factor, height_ * factor) / factor;
    if (result == infinity) {
      throw heights_out_of_range();
    }
    return result;
  }

 private:
  double formula(double to_a, double to_b, double height) const {
    const double base = height * height;
    return std::sqrt(base + (share_a_ * (to_a * to_a - base) + share_b_ * (to_b * to_b - base)));
  }

  double height_;
  double share_a_;
  double share_b_;
};

struct Ward {
  static constexpr auto name = "ward";
  static constexpr auto summary = "Ward's method (ward.D2); linear memory on Euclidean vectors";

  bool matrix = false;

  void parameters(Parameters& declare) {
    declare("matrix", matrix, "use a matrix of distances even on Euclidean vectors");
  }

  void hierarchy(Space space, Services services, std::span<Edge> merges) const {
    if (matrix || space.norm() != Norm::euclidean) {
      nearest_neighbour_chain<WardUpdate>(space, services, merges);
      return;
    }
    const Points points(space);
    centroid_ward(points, services, merges);
    for (Edge& merge : merges) {
      merge.distance = points.to_space(merge.distance);
      if (merge.distance == infinity) {
        throw heights_out_of_range();
      }
    }
  }
};

}  // namespace
}  // namespace genielab::methods

GENIELAB_EXPORT(genielab::methods::Ward)
