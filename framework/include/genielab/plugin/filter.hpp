// A kernel that borrows the host's filter for its block calls. filter.h has the contract.
#pragma once

#include <genielab/filter.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <genielab/plugin/kernel.hpp>
#include <genielab/plugin/parameters.hpp>
#include <genielab/plugin/services.hpp>
#include <span>

namespace genielab {

/// What coordinates promise; genielab_coordinates in filter.h defines each field.
struct Geometry {
  Norm norm = Norm::euclidean;
  /// With 0 the kernel goes without the filter.
  std::size_t dimension = 0;
  bool tight = false;
  double tolerance = 1e-12;
  double blur = 1e-12;
};

/// `bind` must return it as a std::unique_ptr to this class, or to one derived from it.
class FilteredKernel : public Kernel {
 public:
  virtual Geometry geometry() const = 0;

  virtual void locate(Rank object, std::span<double> coordinates) const = 0;

  /// Replaces each bound with how far apart the coordinates of a pair within it can lie.
  virtual void reach(std::span<double> bounds) const = 0;

  /// Replaces the bound that each pair of ranks holds with its distance under that bound.
  virtual void measure(std::span<Edge> pairs) const {
    for (Edge& pair : pairs) {
      const double bound = pair.distance;
      distances(pair.from, {&pair.to, 1}, &bound, &pair.distance);
    }
  }
};

/// Null unless the space has a filter.
inline const genielab_coordinates* coordinates_of(const genielab_space& space) {
  return static_cast<const genielab_coordinates*>(
      space.extension != nullptr ? space.extension(space.state, GENIELAB_COORDINATES, 1) : nullptr);
}

/// Null unless the space has a filter whose coordinates are tight.
inline const genielab_coordinates* tight_coordinates_of(const genielab_space& space) {
  const genielab_coordinates* coordinates = coordinates_of(space);
  return coordinates != nullptr && (coordinates->flags & GENIELAB_TIGHT) != 0 ? coordinates
                                                                              : nullptr;
}

/// Writes an object's coordinates to `room`, which has a place for each.
inline void locate(const genielab_coordinates& coordinates, Rank object, double* room) {
  detail::call(coordinates.locate, coordinates.state, object, room);
}

namespace detail {

inline const FilteredKernel& filtered_kernel_of(void* state) {
  return static_cast<const FilteredKernel&>(kernel_of(state));
}

/// `space` is an exposed FilteredKernel. If this throws, it has been released.
inline void attach_filter(genielab_space& space, Services services) {
  const auto* filter = services.extension<genielab_filter>(GENIELAB_FILTER, 1);
  if (filter == nullptr) {
    return;
  }
  try {
    const Geometry geometry = filtered_kernel_of(space.state).geometry();
    if (geometry.dimension == 0) {
      return;
    }
    genielab_coordinates calls{sizeof calls,
                               space.state,
                               static_cast<std::uint32_t>(geometry.norm),
                               geometry.tight ? std::uint32_t{GENIELAB_TIGHT} : 0,
                               geometry.dimension,
                               geometry.tolerance,
                               geometry.blur,
                               nullptr,
                               nullptr,
                               nullptr};
    calls.locate = [](void* state, Rank object, double* coordinates, genielab_error* error) {
      const FilteredKernel& kernel = filtered_kernel_of(state);
      return guard(error, [&] {
        kernel.locate(object, {coordinates, kernel.geometry().dimension});
      });
    };
    calls.reach = [](void* state, double* bounds, std::size_t count) {
      try {
        filtered_kernel_of(state).reach({bounds, count});
      } catch (...) {
        std::fill_n(bounds, count, infinity);  // That discards nothing.
      }
    };
    calls.measure = [](void* state, Edge* pairs, std::size_t count, genielab_error* error) {
      return guard(error, [&] { filtered_kernel_of(state).measure({pairs, count}); });
    };
    call(filter->attach, &services.raw(), &calls, &space);
  } catch (...) {
    space.release(space.state);
    throw;
  }
}

}  // namespace detail
}  // namespace genielab
