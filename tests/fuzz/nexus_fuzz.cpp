#include <cstddef>
#include <cstdint>

#include "reading.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace genielab;
  return fuzz::read_after(
      {data, size},
      {"", "#NEXUS\nbegin data; dimensions ntax=2 nchar=2; format ",
       "#NEXUS\nbegin data; dimensions ntax=2 nchar=2; format matchchar=.; matrix\n",
       "#NEXUS\nbegin data; dimensions ntax=2 nchar=3; format interleave transpose; matrix\n",
       "#NEXUS\nbegin distances; dimensions ntax=2; format "},
      "nexus");
}
