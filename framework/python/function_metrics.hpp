// The caller's own function as the metric.
#pragma once

#include "host/plugin.hpp"
#include "python/bindings.hpp"
#include "python/supervision.hpp"

namespace genielab::python {

/// A Python function with the objects that it compares. They are lent for one call of the engine
/// only, so the engine takes part in no cycle of references.
struct Loan {
  nb::handle function;
  nb::handle items;  ///< a list, by row
  Shift* shift = nullptr;
};

/// It calls whatever `loan` holds at the time.
host::Plugin interpreted_metric(const Loan& loan, bool triangle_inequality);

/// A C function, where `operands` is one of
///
///   "vectors"     double (const double* a, const double* b, size_t dimension)
///   "series"      double (const double* a, size_t a_length, const double* b, size_t b_length)
///   "sequences"   the same with uint32_t symbols
///
/// The second also takes point sets, whose lengths count points.
host::Plugin compiled_metric(std::uintptr_t address, std::string_view operands,
                             bool triangle_inequality);

}  // namespace genielab::python
