#include "authoring/coordinate_checks.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <genielab/plugin/filter.hpp>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "objects/errors.hpp"

namespace genielab::authoring {
namespace {

using Point = std::vector<double>;

template <class Real>
Real length_between(Norm norm, std::span<const double> a, std::span<const double> b) {
  Real total = 0;
  for (std::size_t axis = 0; axis < a.size(); ++axis) {
    const Real gap = std::abs(static_cast<Real>(a[axis]) - b[axis]);
    if (norm == Norm::maximum) {
      total = std::max(total, gap);
    } else {
      total += norm == Norm::euclidean ? gap * gap : gap;
    }
  }
  return norm == Norm::euclidean ? std::sqrt(total) : total;
}

Point point_of(const genielab_coordinates& coordinates, Rank rank) {
  Point point(coordinates.dimension, std::nan(""));
  detail::call(coordinates.locate, coordinates.state, rank, point.data());
  return point;
}

std::vector<Point> checked_points(const Probe& probe, const genielab_coordinates& coordinates) {
  std::vector<Point> points;
  for (Rank rank = 0; rank < probe.count(); ++rank) {
    points.push_back(point_of(coordinates, rank));
    const std::string id = probe.space().objects().id(rank);
    if (std::ranges::any_of(points.back(), [](double value) { return !std::isfinite(value); })) {
      throw Failure(fmt::format("a coordinate of object {} is not finite", id));
    }
    if (point_of(coordinates, rank) != points.back()) {
      throw Failure(fmt::format("the coordinates of object {} change from call to call", id));
    }
  }
  return points;
}

double reach_at(const genielab_coordinates& coordinates, double bound) {
  coordinates.reach(coordinates.state, &bound, 1);
  return bound;
}

}  // namespace

void check_norm(const Probe& probe) {
  const genielab_space& own = probe.space().unchecked();
  if (own.norm == GENIELAB_NORM_NONE) {
    throw NotApplicable("not declared");
  }
  const genielab_coordinates* located = coordinates_of(own);
  if (own.norm > GENIELAB_NORM_MAXIMUM || (own.coordinates == nullptr && located == nullptr)) {
    throw Failure("it declares a norm that is unknown, or gives no coordinates");
  }
  const genielab::Space space(own);
  const auto point = [&](Rank rank) {
    return own.coordinates != nullptr
               ? Point(space.coordinates(rank).begin(), space.coordinates(rank).end())
               : point_of(*located, rank);
  };
  probe.for_each_pair([&](Rank a, Rank b) {
    const double norm =
        (own.scale != 0 ? own.scale : 1) * length_between<double>(space.norm(), point(a), point(b));
    const auto [low, high] = std::minmax({norm, probe.distance(a, b)});
    if (std::isnan(norm) || high > low * (1 + space.tolerance())) {
      throw Failure(fmt::format("{}, but the declared norm gives {}, with the tolerance {}",
                                probe.show(a, b), norm, space.tolerance()));
    }
  });
}

void check_reach(const Probe& probe) {
  const genielab_coordinates* coordinates = coordinates_of(probe.space().unchecked());
  if (coordinates == nullptr) {
    throw NotApplicable("no coordinates and reach");
  }
  const auto norm = static_cast<Norm>(coordinates->norm);
  const std::vector<Point> points = checked_points(probe, *coordinates);
  const Point origin(coordinates->dimension);
  const double tolerance =
      coordinates->tolerance + static_cast<double>(coordinates->dimension + 8) * 0x1p-53;
  probe.for_each_pair([&](Rank a, Rank b) {
    // The wider range keeps the squares of extreme coordinates.
    const auto apart = static_cast<double>(length_between<long double>(norm, points[a], points[b]));
    const auto blur = static_cast<double>(coordinates->blur *
                                          (length_between<long double>(norm, points[a], origin) +
                                           length_between<long double>(norm, points[b], origin)));
    const auto fail = [&](double bound, std::string_view verdict) {
      throw Failure(fmt::format("{} and their coordinates lie {} apart, {} reach({}) = {}",
                                probe.show(a, b), apart, verdict, bound,
                                reach_at(*coordinates, bound)));
    };
    // The pair is within each of these bounds.
    const double distance = probe.distance(a, b);
    for (const double bound : {distance, 1.5 * distance, 4 * distance, distance + 1, infinity}) {
      if (apart > reach_at(*coordinates, bound) * (1 + tolerance) + blur) {
        fail(bound, "which is beyond");
      }
    }
    const bool tight = (coordinates->flags & GENIELAB_TIGHT) != 0;
    if (tight && !(apart >= reach_at(*coordinates, distance) * (1 - tolerance) - blur)) {
      fail(distance, "but tight ones would lie at");
    }
  });
}

}  // namespace genielab::authoring
