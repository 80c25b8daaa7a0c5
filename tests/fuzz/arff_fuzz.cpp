#include <cstddef>
#include <cstdint>

#include "reading.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace genielab;
  return fuzz::read_after({data, size},
                          {"", "@relation r\n@attribute ",
                           "@relation r\n@attribute x real\n@attribute c {u,v}\n@data\n"},
                          "arff");
}
