#include <cstddef>
#include <cstdint>

#include "reading.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace genielab;
  fuzz::Bytes bytes(data, size);
  io::ReadOptions options;
  options.input = "matrix";
  options.format = bytes.setting({"square", "condensed", "condensed-lower", "phylip"});
  options.similarity = bytes.setting({"1", "100", "none"});
  options.header = bytes.setting({"yes", "no"});
  return fuzz::read_and_check(bytes.file(), options);
}
