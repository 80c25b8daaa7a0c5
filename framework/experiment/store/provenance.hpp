#pragma once

#include "experiment/plan/plan.hpp"

namespace genielab::experiment {

/// The code, data and machine behind some results, as of now. The config's file is left blank.
Provenance provenance_of(const Plan& plan, const Results& results);

}  // namespace genielab::experiment
