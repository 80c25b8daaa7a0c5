// The parameter `ignore`: which symbols stand for a gap or for a value that is not known.
#pragma once

#include <genielab/plugin/objects.hpp>
#include <genielab/plugin/services.hpp>
#include <string>
#include <vector>

namespace genielab::hamming {

/// For sequences, each character of the text. For vectors, the one number that it spells.
/// Tells the user if a letter seems to be in the wrong case.
std::vector<double> ignored_values(const std::string& text, Objects objects, Services services);

}  // namespace genielab::hamming
