// The one test that every metric's kernels pass.
#pragma once

#include <functional>
#include <string_view>

#include "objects/objects.hpp"

namespace genielab::test {

/// Runs `body` once for each instruction set that this processor has, with Highway's dispatch
/// held to it. Bind spaces inside the body.
void for_each_instruction_set(const std::function<void()>& body);

/// The plain definition of a distance, by rows of the objects.
using Definition = std::function<double(std::size_t, std::size_t)>;

/// On every instruction set, the pair, one-against-many and block calls give the bits of
/// `definition`: without bounds, and with bounds below, at and above the distances. Each
/// instruction set gets its own sample of the pairs.
void check_kernels(std::string_view metric_spec, const objects::Objects& objects,
                   const Definition& definition);

}  // namespace genielab::test
