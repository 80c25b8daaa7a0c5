#include <cstddef>
#include <cstdint>
#include <string>

#include "reading.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace genielab;
  fuzz::Bytes bytes(data, size);
  io::ReadOptions options;
  options.input = bytes.setting({"matrix", "point-sets", "sequences", "series"});
  // Mutations rarely get through a header whole, so half of the inputs are given one.
  std::string header;
  if (bytes.choose({false, true})) {
    header = "{'descr': '";
    header += bytes.choose({"<f8", ">f4", "<f2", ">i8", "<u4", "|i1", "|b1"});
    header += bytes.choose({"', 'fortran_order': True", "', 'fortran_order': False"});
    header += ", 'shape': (";
    header += bytes.choose({"1,)}", "3,)}", "2, 2)}", "3, 2)}", "2, 1, 2)}"});
    header = std::string("\x93NUMPY\1") + '\0' + static_cast<char>(header.size()) + '\0' + header;
  }
  options.format = "npy";
  return fuzz::read_and_check(header.append(bytes.file()), options);
}
