// Generated objects for the microbenchmarks.
#pragma once

#include <cstdint>

#include "objects/generators.hpp"

namespace genielab::bench {

inline objects::Objects generated(std::string_view generator, const objects::Arguments& arguments) {
  return objects::find_generator(generator).generate(arguments, 0).objects;
}

inline objects::Objects blobs(std::int64_t count, std::int64_t dimension, double sigma) {
  return generated("blobs", {{"n", count}, {"d", dimension}, {"sigma", sigma}});
}

}  // namespace genielab::bench
