// A metric. View is Vector, Sequence, Series or PointSet; overload to accept several.
//
//   double operator()(View a, View b) const;                required, or the next form
//   double operator()(View a, View b, double bound) const;  may stop early above the bound
//   Prepared prepare(View object) const;                    operator() then takes Prepared
//   Properties properties() const;
//
// The first two of these together borrow the host's filter; filter.h has the contract:
//
//   Numbers coordinates(View object) const;                 any sized range; or of a Prepared
//   double reach(double bound) const;                       how far apart they lie within a bound
//   Geometry geometry() const;                              optional, and without the dimension
//
// Or, for a metric with its own batch calls:
//
//   static constexpr auto accepts = GENIELAB_VECTORS | ...;
//   static constexpr bool in_place = true;                  optional; see GENIELAB_IN_PLACE
//   std::unique_ptr<Kernel> bind(Objects objects, Services services) const;   or FilteredKernel
#pragma once

#include <genielab/plugin.h>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <genielab/plugin/filter.hpp>
#include <genielab/plugin/kernel.hpp>
#include <genielab/plugin/objects.hpp>
#include <genielab/plugin/parameters.hpp>
#include <genielab/plugin/services.hpp>
#include <memory>
#include <span>
#include <type_traits>
#include <utility>
#include <vector>

namespace genielab::detail {

template <class Metric, class View>
concept Prepares = requires(const Metric metric, View view) {
  metric.prepare(view);
};

template <class Metric, class View>
concept Compares = Prepares<Metric, View> || std::invocable<const Metric, View, View> ||
    std::invocable<const Metric, View, View, double>;

template <class Metric>
concept Binds = requires(const Metric metric, Objects objects, Services services) {
  metric.bind(objects, services);
};

template <class Metric>
constexpr std::uint32_t accepted_kinds() {
  if constexpr (Binds<Metric>) {
    return Metric::accepts;
  } else {
    return (Compares<Metric, Vector> ? Vector::kind : 0) |
           (Compares<Metric, Sequence> ? Sequence::kind : 0) |
           (Compares<Metric, PointSet> ? PointSet::kind : 0) |
           (Compares<Metric, Series> ? Series::kind : 0);
  }
}

template <class Metric>
concept MetricPlugin = (accepted_kinds<Metric>() != 0);

/// Calls visit(rank) in order. An error names the object, and the host can stop the loop.
template <class Visit>
void for_each_object(Objects objects, Services services, Visit visit) {
  for (Rank rank = 0; rank < objects.count(); ++rank) {
    if (rank % 16 == 0) {
      services.progress(0);
    }
    try {
      visit(rank);
    } catch (...) {
      throw current_error({rank});
    }
  }
}

/// The operands of a metric by rank: the host's views as they are.
template <class Metric, class View>
class Operands {
 public:
  Operands(const Metric& /*metric*/, Objects objects, Services /*services*/) : objects_(objects) {}
  View operator[](Rank rank) const { return objects_.get<View>(rank); }

 private:
  Objects objects_;
};

/// The operands of a metric by rank: what `prepare` made of each view.
template <class Metric, class View>
requires Prepares<Metric, View>
class Operands<Metric, View> {
 public:
  using Prepared = std::decay_t<decltype(std::declval<const Metric&>().prepare(View{}))>;

  Operands(const Metric& metric, Objects objects, Services services) {
    prepared_.reserve(objects.count());
    for_each_object(objects, services, [&](Rank rank) {
      prepared_.push_back(metric.prepare(objects.get<View>(rank)));
    });
  }
  decltype(auto) operator[](Rank rank) const { return prepared_[rank]; }

 private:
  std::vector<Prepared> prepared_;
};

/// The batch loop of a pair metric, compiled where the author's function can inline.
template <class Metric, class View, class Base = Kernel>
class PairKernel : public Base {
 public:
  PairKernel(Metric metric, Objects objects, Services services)
      : metric_(std::move(metric)),
        objects_(objects),
        operands_(metric_, objects, services),
        progress_(services) {}

  Properties properties() const override {
    Properties properties;
    if constexpr (requires { metric_.properties(); }) {
      properties = metric_.properties();
    }
    if (std::same_as<View, Vector> && properties.coordinates == nullptr) {
      properties.coordinates = objects_.raw().values;
      properties.dimension = objects_.dimension();
    }
    return properties;
  }

  double distance(Rank a, Rank b) const override { return compare(a, b, infinity); }

  void distances(Rank from, std::span<const Rank> to, const double* bounds,
                 double* results) const override {
    for (std::size_t i = 0; i < to.size(); ++i) {
      if (i == 0 || !std::same_as<View, Vector>) {
        progress_();  // Other objects than vectors may take long, pair by pair.
      }
      results[i] = compare(from, to[i], bounds != nullptr ? bounds[i] : infinity);
    }
  }

 protected:
  const Metric& metric() const { return metric_; }
  decltype(auto) operand(Rank rank) const { return operands_[rank]; }

 private:
  double compare(Rank a, Rank b, [[maybe_unused]] double bound) const {
    try {
      if constexpr (requires { metric_(operands_[a], operands_[b], bound); }) {
        return static_cast<double>(metric_(operands_[a], operands_[b], bound));
      } else {
        return static_cast<double>(metric_(operands_[a], operands_[b]));
      }
    } catch (...) {
      throw current_error({a, b});
    }
  }

  Metric metric_;
  Objects objects_;
  Operands<Metric, View> operands_;
  PairProgress progress_;
};

template <class Metric, class View>
concept Locates = requires(const Metric metric, const Operands<Metric, View> operands) {
  std::size(metric.coordinates(operands[0]));
  metric.reach(1.0);
};

/// Short coordinates are padded with zeros. Those over twice the mean length are cut, which keeps
/// the memory linear and brings no two farther apart.
template <class Metric, class View>
class FilteredPairKernel final : public PairKernel<Metric, View, FilteredKernel> {
 public:
  FilteredPairKernel(Metric metric, Objects objects, Services services)
      : PairKernel<Metric, View, FilteredKernel>(std::move(metric), objects, services) {
    if constexpr (requires { this->metric().geometry(); }) {
      geometry_ = this->metric().geometry();
    }
    std::size_t longest = 1;
    std::size_t total = 0;
    for_each_object(objects, services, [&](Rank rank) {
      const std::size_t length = std::size(this->metric().coordinates(this->operand(rank)));
      longest = std::max(longest, length);
      total += length;
    });
    geometry_.dimension = std::min(longest, 1 + 2 * total / std::max<Rank>(objects.count(), 1));
    geometry_.tight = geometry_.tight && geometry_.dimension == longest;
  }

  Geometry geometry() const override { return geometry_; }

  void locate(Rank object, std::span<double> coordinates) const override {
    const auto& operand = this->operand(object);
    const auto& values = this->metric().coordinates(operand);
    const auto length = std::min<std::size_t>(std::size(values), coordinates.size());
    std::fill(std::copy_n(std::begin(values), length, coordinates.begin()), coordinates.end(), 0);
  }

  void reach(std::span<double> bounds) const override {
    for (double& bound : bounds) {
      bound = this->metric().reach(bound);
    }
  }

 private:
  Geometry geometry_;
};

/// Fills in `space`, and attaches the host's filter if the kernel is made for it.
template <class AnyKernel>
void hand_over(AnyKernel kernel, genielab_space& space, Services services) {
  expose(std::move(kernel), space);
  if constexpr (std::derived_from<typename AnyKernel::element_type, FilteredKernel>) {
    attach_filter(space, services);
  }
}

template <class Metric, class View>
void bind_pairs(Metric& metric, Objects objects, Services services, genielab_space& space) {
  if constexpr (Compares<Metric, View>) {
    using Chosen = std::conditional_t<Locates<Metric, View>, FilteredPairKernel<Metric, View>,
                                      PairKernel<Metric, View>>;
    hand_over(std::make_unique<Chosen>(std::move(metric), objects, services), space, services);
  } else {
    throw not_applicable("it does not accept this kind of object");
  }
}

template <class Metric>
genielab_status bind_metric(const genielab_arguments* arguments, const genielab_objects* objects,
                            const genielab_services* services, genielab_space* space,
                            genielab_error* error) {
  return guard(error, [&] {
    auto metric = configured<Metric>(arguments);
    if constexpr (Binds<Metric>) {
      hand_over(metric.bind(Objects(*objects), Services(*services)), *space, Services(*services));
    } else {
      const auto bind = objects->kind == Vector::kind     ? bind_pairs<Metric, Vector>
                        : objects->kind == Sequence::kind ? bind_pairs<Metric, Sequence>
                        : objects->kind == PointSet::kind ? bind_pairs<Metric, PointSet>
                                                          : bind_pairs<Metric, Series>;
      bind(metric, Objects(*objects), Services(*services), *space);
    }
  });
}

template <class Metric>
constexpr std::uint32_t metric_flags() {
  if constexpr (Binds<Metric> && requires { std::bool_constant<Metric::in_place>(); }) {
    return Metric::in_place ? GENIELAB_IN_PLACE : 0;
  }
  return 0;
}

template <class Metric>
static void describe_metric(genielab_plugin& plugin) {
  static constexpr genielab_metric calls{sizeof(genielab_metric), accepted_kinds<Metric>(),
                                         &bind_metric<Metric>, metric_flags<Metric>()};
  plugin.kind = GENIELAB_METRIC;
  plugin.calls = &calls;
}

}  // namespace genielab::detail
