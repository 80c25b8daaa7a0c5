// The host's side of tree_method.h.
#pragma once

#include "cluster/inquiry.hpp"

namespace genielab::cluster {

/// Throws NotApplicable before any work if the space lacks what the method needs, and Failure if
/// its result is malformed.
Answer call_tree_method(Inquiry& inquiry, const Method& method, std::size_t clusters);

}  // namespace genielab::cluster
