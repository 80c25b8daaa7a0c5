// Trials on the spaces of the built-in metrics, for the checks of strategies and methods.
#pragma once

#include <functional>
#include <vector>

#include "authoring/check.hpp"
#include "host/space.hpp"

namespace genielab::authoring {

using SpaceCheck = std::function<void(const host::Space&)>;

inline constexpr std::size_t few_objects = 40;

/// Small samples of every kind, under every metric that takes them.
std::vector<Trial> on_every_metric(const host::Registry& built_in, const SampleSource& source,
                                   const SpaceCheck& check);

/// Those, and then large ones in Euclidean space alone, where they take little time.
std::vector<Trial> small_and_large(const host::Registry& built_in, const SampleSource& source,
                                   const SpaceCheck& check);

}  // namespace genielab::authoring
