#pragma once

#include <functional>

#include "data/objects.hpp"

namespace genielab::authoring {

/// Cuts down objects that show a fault until no one step does: leaving out objects, coordinates,
/// symbols or points, or making a number plainer. The result is the last on which `fails` held.
data::Objects shrink(data::Objects objects, const std::function<bool(const data::Objects&)>& fails);

}  // namespace genielab::authoring
