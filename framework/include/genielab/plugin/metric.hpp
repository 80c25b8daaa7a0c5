// A metric. View is Vector, Sequence, Series or PointSet; overload to accept several.
//
//   double operator()(View a, View b) const;                required, or the next form
//   double operator()(View a, View b, double bound) const;  may stop early above the bound
//   Prepared prepare(View object) const;                    operator() then takes Prepared
//   Properties properties() const;
//
// Or, for a metric with its own batch calls:
//
//   static constexpr auto accepts = GENIELAB_VECTORS | ...;
//   static constexpr bool in_place = true;                  optional; see GENIELAB_IN_PLACE
//   std::unique_ptr<Kernel> bind(Objects objects, Services services) const;
#pragma once

#include <genielab/plugin.h>

#include <concepts>
#include <genielab/plugin/kernel.hpp>
#include <genielab/plugin/objects.hpp>
#include <genielab/plugin/parameters.hpp>
#include <genielab/plugin/services.hpp>
#include <memory>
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
concept MetricPlugin = accepted_kinds<Metric>()
!= 0;

/// The operands of a metric by rank: the host's views as they are.
template <class Metric, class View>
class Operands {
 public:
  Operands(const Metric& /*metric*/, Objects objects) : objects_(objects) {}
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

  Operands(const Metric& metric, Objects objects) {
    prepared_.reserve(objects.count());
    for (Rank rank = 0; rank < objects.count(); ++rank) {
      try {
        prepared_.push_back(metric.prepare(objects.get<View>(rank)));
      } catch (...) {
        throw current_error({rank});
      }
    }
  }
  decltype(auto) operator[](Rank rank) const { return prepared_[rank]; }

 private:
  std::vector<Prepared> prepared_;
};

/// The batch loop of a pair metric, compiled where the author's function can inline.
template <class Metric, class View>
class PairKernel final : public Kernel {
 public:
  PairKernel(Metric metric, Objects objects, Services services)
      : metric_(std::move(metric)),
        objects_(objects),
        operands_(metric_, objects),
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

template <class Metric, class View, class... OtherViews>
std::unique_ptr<Kernel> make_pair_kernel(Metric& metric, Objects objects, Services services) {
  if constexpr (Compares<Metric, View>) {
    if (objects.kind() == View::kind) {
      return std::make_unique<PairKernel<Metric, View>>(std::move(metric), objects, services);
    }
  }
  if constexpr (sizeof...(OtherViews) > 0) {
    return make_pair_kernel<Metric, OtherViews...>(metric, objects, services);
  }
  throw not_applicable("it does not accept this kind of object");
}

template <class Metric>
genielab_status bind_metric(const genielab_arguments* arguments, const genielab_objects* objects,
                            const genielab_services* services, genielab_space* space,
                            genielab_error* error) {
  return guard(error, [&] {
    auto metric = configured<Metric>(arguments);
    if constexpr (Binds<Metric>) {
      expose(metric.bind(Objects(*objects), Services(*services)), *space);
    } else {
      expose(make_pair_kernel<Metric, Vector, Sequence, PointSet, Series>(metric, Objects(*objects),
                                                                          Services(*services)),
             *space);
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
