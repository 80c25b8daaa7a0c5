#include <cstddef>
#include <cstdint>

#include "reading.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace genielab;
  return fuzz::read_after({data, size}, {"", "2 2\n", "2 2\na 1 2\n"}, "word2vec");
}
