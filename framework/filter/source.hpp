// The metric that a filter serves: its coordinates, and its own distances.
#pragma once

#include <genielab/filter.h>

#include <cstddef>
#include <genielab/plugin/kernel.hpp>
#include <genielab/plugin/parameters.hpp>
#include <genielab/plugin/services.hpp>
#include <span>

namespace genielab::filter {

class Source {
 public:
  /// Throws if the metric left out something that it must give.
  Source(const genielab_space& space, const genielab_coordinates& coordinates, Services services);

  const genielab_space& space() const { return space_; }
  const genielab_coordinates& coordinates() const { return coordinates_; }
  Rank count() const { return space_.count; }
  Norm norm() const { return static_cast<Norm>(coordinates_.norm); }
  std::size_t dimension() const { return coordinates_.dimension; }
  /// The metric's own, plus the relative error of a length that is computed in double precision.
  double tolerance() const { return tolerance_; }

  void locate(Rank object, double* coordinates) const {
    detail::call(coordinates_.locate, coordinates_.state, object, coordinates);
  }

  /// f of each bound, and zeros up to `padded`. Whoever reads one takes NaN for infinity.
  void reach(std::span<const double> bounds, std::size_t padded, double* reaches) const;

  /// `bounds` may be null.
  void distances(Rank from, std::span<const Rank> to, const double* bounds, double* results) const;

  /// Replaces the bound that each pair of ranks holds with its distance under that bound.
  void measure(std::span<Edge> pairs) const;

  /// Throws if the host wants a stop.
  void poll() const { progress_(); }

 private:
  genielab_space space_;
  genielab_coordinates coordinates_{};
  double tolerance_;
  PairProgress progress_;
};

}  // namespace genielab::filter
