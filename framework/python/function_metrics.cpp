#include "python/function_metrics.hpp"

#include <fmt/format.h>

#include <bit>
#include <genielab/plugin.hpp>

#include "host/function_metric.hpp"
#include "objects/errors.hpp"

namespace genielab::python {
namespace {

double call_function(const Loan& loan, std::size_t a, std::size_t b) {
  const nb::gil_scoped_acquire gil;
  loan.shift->yield();
  try {
    const nb::object answer = loan.function(loan.items[a], loan.items[b]);
    const double distance = PyFloat_AsDouble(answer.ptr());
    if (PyErr_Occurred() != nullptr) {
      nb::python_error cause;
      if (!cause.matches(PyExc_TypeError)) {
        throw nb::python_error(std::move(cause));
      }
      nb::raise_from(cause, PyExc_TypeError, "the metric gave %s, but must give one number",
                     nb::inst_name(answer).c_str());
    }
    if (!(distance >= 0)) {
      throw InputError(
          fmt::format("the metric gave {} for objects {} and {}; a distance must be at least 0",
                      distance, a, b));
    }
    return distance;
  } catch (const nb::python_error& error) {
    if (error.matches(PyExc_Exception) && nb::hasattr(error.value(), "add_note")) {
      error.value().attr("add_note")(fmt::format("while comparing objects {} and {}", a, b));
    }
    throw;
  }
}

/// These are plugins as a user would write them in C++, and so get the same loops.
template <class Signature>
struct Compiled {
  static constexpr auto name = "function";

  /// The function may round as floats do.
  Properties properties() const {
    return {.triangle_inequality = triangle_inequality, .tolerance = 1e-6};
  }

  Signature* function = nullptr;
  bool triangle_inequality = false;
};

struct OfVectors : Compiled<double(const double*, const double*, std::size_t)> {
  double operator()(Vector a, Vector b) const { return function(a.data(), b.data(), a.size()); }
};

template <class Number>
using OfRagged = Compiled<double(const Number*, std::size_t, const Number*, std::size_t)>;

struct OfSeries : OfRagged<double> {
  double operator()(Series a, Series b) const {
    return function(a.data(), a.size(), b.data(), b.size());
  }
  double operator()(PointSet a, PointSet b) const {
    return function(a.values.data(), a.size(), b.values.data(), b.size());
  }
};

struct OfSequences : OfRagged<std::uint32_t> {
  double operator()(Sequence a, Sequence b) const {
    return function(a.data(), a.size(), b.data(), b.size());
  }
};

template <class Metric>
host::Plugin plugin_at(std::uintptr_t address, bool triangle_inequality) {
  Metric metric;
  metric.function = std::bit_cast<decltype(metric.function)>(address);
  metric.triangle_inequality = triangle_inequality;
  const InMemoryPlugin given = in_memory(metric);
  host::Plugin plugin = host::read_descriptor(given.descriptor, {});
  plugin.context = given.context;
  return plugin;
}

}  // namespace

host::Plugin interpreted_metric(const Loan& loan, bool triangle_inequality) {
  return host::function_metric(
      {.distance = [&loan](std::size_t a, std::size_t b) { return call_function(loan, a, b); },
       .triangle_inequality = triangle_inequality,
       .costly = true});
}

host::Plugin compiled_metric(std::uintptr_t address, std::string_view operands,
                             bool triangle_inequality) {
  if (operands == "vectors") {
    return plugin_at<OfVectors>(address, triangle_inequality);
  }
  return operands == "series" ? plugin_at<OfSeries>(address, triangle_inequality)
                              : plugin_at<OfSequences>(address, triangle_inequality);
}

}  // namespace genielab::python
