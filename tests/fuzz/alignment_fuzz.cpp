#include <cstddef>
#include <cstdint>

#include "reading.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace genielab;
  fuzz::Bytes bytes(data, size);
  const char* const format =
      bytes.choose({"phylip", "phylip-sequential", "phylip-interleaved", "clustal", "stockholm"});
  return fuzz::read_after(bytes, {"", "2 4\n", "2 2 W\n", "CLUSTAL W\n\n", "# STOCKHOLM 1.0\n"},
                          format);
}
