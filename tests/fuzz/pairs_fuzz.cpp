#include <cstddef>
#include <cstdint>
#include <string>

#include "reading.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace genielab;
  fuzz::Bytes bytes(data, size);
  io::ReadOptions options;
  options.format = bytes.setting({"pairs"});
  options.similarity = bytes.setting({"1", "100", "none"});
  options.columns = bytes.setting({"3", "4", "2,1,3", "ANI"});
  std::string file = bytes.choose({"", "a b 1\na c 2\nb c 3\n", "x,y,ANI\na,b,99\n"});
  return fuzz::read_and_check(file.append(bytes.file()), options);
}
