#pragma once

#include <functional>

#include "objects/objects.hpp"

namespace genielab::authoring {

/// Cuts down objects that show a fault until no one step does: leaving out objects, coordinates,
/// symbols or points, or making a number plainer. The result is the last on which `fails` held.
objects::Objects shrink(objects::Objects objects,
                        const std::function<bool(const objects::Objects&)>& fails);

}  // namespace genielab::authoring
