// Generated objects for the microbenchmarks.
#pragma once

#include <cstdint>

#include "data/generators.hpp"

namespace genielab::bench {

inline data::Objects generated(std::string_view generator, const data::Arguments& arguments) {
  return data::find_generator(generator).generate(arguments, 0).objects;
}

inline data::Objects blobs(std::int64_t count, std::int64_t dimension, double sigma) {
  return generated("blobs", {{"n", count}, {"d", dimension}, {"sigma", sigma}});
}

}  // namespace genielab::bench
