#include <cstddef>
#include <cstdint>

#include "reading.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace genielab;
  return fuzz::read_after({data, size}, {"", "#FPS1\n", "#FPS1\n#num_bits="}, "fps");
}
