// A fitted object's trees and neighbours as plain arrays and text, for pickles.
#pragma once

#include "cluster/fitted.hpp"
#include "python/bindings.hpp"

namespace genielab::python {

nb::dict findings_as_dict(const cluster::Findings& findings);

/// Throws InputError unless they are about `count` objects.
cluster::Findings findings_from_dict(const nb::dict& stored, std::size_t count);

}  // namespace genielab::python
