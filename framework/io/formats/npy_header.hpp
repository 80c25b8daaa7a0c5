// The header of a .npy file, in versions 1 to 3 of numpy.lib.format.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "io/input.hpp"
#include "io/source.hpp"

namespace genielab::io {

struct NpyHeader {
  /// NumPy's name without the byte order, such as "f8".
  std::string type;
  bool big_endian = false;
  bool fortran_order = false;
  std::vector<std::uint64_t> shape;
};

/// Leaves the source at the first value.
NpyHeader read_npy_header(Source& source, const Input& input);

}  // namespace genielab::io
