#include "filter/source.hpp"

#include <algorithm>
#include <cstring>
#include <span>

namespace genielab::filter {

Source::Source(const genielab_space& space, const genielab_coordinates& coordinates,
               Services services)
    : space_(space), progress_(services) {
  std::memcpy(&coordinates_, &coordinates, std::min(coordinates.size, sizeof coordinates_));
  coordinates_.size = sizeof coordinates_;
  if (space.distance == nullptr || coordinates_.locate == nullptr ||
      coordinates_.reach == nullptr) {
    throw Error(GENIELAB_FAILED, "a filter needs the calls distance, locate and reach");
  }
  if (coordinates_.norm == GENIELAB_NORM_NONE || coordinates_.norm > GENIELAB_NORM_MAXIMUM) {
    throw Error(GENIELAB_FAILED, "a filter needs the Manhattan, Euclidean or maximum norm");
  }
  if (!(coordinates_.tolerance >= 0 && coordinates_.blur >= 0)) {
    throw Error(GENIELAB_FAILED, "a filter's tolerance and blur must be 0 or more");
  }
  coordinates_.flags &= ~std::uint32_t{GENIELAB_OWN_COORDINATES};
  if (space.norm != GENIELAB_NORM_NONE && space.coordinates == nullptr) {
    if (space.norm != coordinates_.norm || space.dimension != coordinates_.dimension) {
      throw Error(GENIELAB_FAILED,
                  "a space without `coordinates` must have its filter's norm and dimension");
    }
    coordinates_.flags |= GENIELAB_OWN_COORDINATES;
  }
  tolerance_ = coordinates_.tolerance + static_cast<double>(dimension() + 8) * 0x1p-51;
}

void Source::reach(std::span<const double> bounds, std::size_t padded, double* reaches) const {
  std::transform(bounds.begin(), bounds.end(), reaches,
                 [](double bound) { return bound > 0 ? bound : 0; });
  coordinates_.reach(coordinates_.state, reaches, bounds.size());
  std::fill(reaches + bounds.size(), reaches + padded, 0.0);
}

void Source::distances(Rank from, std::span<const Rank> to, const double* bounds,
                       double* results) const {
  if (space_.distances != nullptr) {
    Space(space_).distances(from, to, bounds, results);
    return;
  }
  std::transform(to.begin(), to.end(), results,
                 [&](Rank other) { return Space(space_).distance(from, other); });
}

void Source::measure(std::span<Edge> pairs) const {
  if (coordinates_.measure != nullptr) {
    detail::call(coordinates_.measure, coordinates_.state, pairs.data(), pairs.size());
    return;
  }
  for (Edge& pair : pairs) {
    const double bound = pair.distance;
    distances(pair.from, {&pair.to, 1}, &bound, &pair.distance);
  }
}

}  // namespace genielab::filter
