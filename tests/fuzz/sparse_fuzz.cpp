#include <cstddef>
#include <cstdint>

#include "reading.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace genielab;
  fuzz::Bytes bytes(data, size);
  if (bytes.choose({false, true})) {
    return fuzz::read_after(bytes, {"", "1 1:0.5 "}, "libsvm");
  }
  return fuzz::read_after(
      bytes,
      {"%%MatrixMarket matrix ", "%%MatrixMarket matrix coordinate real general\n",
       "%%MatrixMarket matrix coordinate pattern symmetric\n",
       "%%MatrixMarket matrix array real skew-symmetric\n"},
      "matrix-market");
}
