#include <cstddef>
#include <cstdint>

#include "reading.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace genielab;
  return fuzz::read_after(
      {data, size}, {"", "# DATA TYPE: toc\n", "# NUMBER ALTERNATIVES: 2\n1: ", "2\n1,a\n2,b\n"},
      "preflib");
}
