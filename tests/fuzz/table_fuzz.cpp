#include <cstddef>
#include <cstdint>

#include "reading.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace genielab;
  fuzz::Bytes bytes(data, size);
  io::ReadOptions options;
  options.accepted = bytes.choose<objects::Kinds>(
      {objects::all_kinds, GENIELAB_VECTORS, GENIELAB_POINT_SETS, GENIELAB_SERIES,
       GENIELAB_VECTORS | GENIELAB_SEQUENCES, GENIELAB_POINT_SETS | GENIELAB_SERIES});
  options.metric = bytes.choose({"", "", "gower", "haversine"});
  if (bytes.choose({false, true})) {
    options.id_column = bytes.setting({"1", "2", "x"});
    options.columns = bytes.setting({"1", "2-", "3,1", "x,y", ","});
    options.truth_column = bytes.setting({"1", "3", "y"});
    options.header = bytes.setting({"yes", "no", "comment"});
    options.skip = bytes.setting({"0", "1"});
    options.comment = bytes.setting({"none", "//"});
    options.delimiter = bytes.setting({"comma", "space", "tab", ":"});
    options.decimal = bytes.setting({"point", "comma"});
  }
  return fuzz::read_and_check(bytes.file(), options);
}
