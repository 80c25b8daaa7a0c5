#include <cstddef>
#include <cstdint>

#include "reading.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace genielab;
  fuzz::Bytes bytes(data, size);
  io::ReadOptions options;
  options.accepted = GENIELAB_SEQUENCES;
  options.format = bytes.setting({"lines", "fasta", "fastq", "table"});
  options.header = bytes.setting({"yes", "no"});
  options.letter_case = bytes.setting({"keep", "upper"});
  return fuzz::read_and_check(bytes.file(), options);
}
