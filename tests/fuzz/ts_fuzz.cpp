#include <cstddef>
#include <cstdint>

#include "reading.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace genielab;
  return fuzz::read_after(
      {data, size},
      {"", "@problemName p\n@data\n", "@timeStamps true\n@classLabel true 1 2\n@data\n"}, "ts");
}
