#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "reading.hpp"

namespace genielab::io {
namespace {

/// As numpy.lib.format describes it. tests/cli/test_formats.py has files that NumPy itself wrote.
template <class Item>
std::string npy(const std::string& type, std::string_view shape, const std::vector<Item>& items,
                bool fortran = false, char version = 1) {
  const std::string header =
      fmt::format("{{'descr': '{}', 'fortran_order': {}, 'shape': ({}), }}\n", type,
                  fortran ? "True" : "False", shape);
  std::string file = std::string("\x93NUMPY") + version + '\0' + static_cast<char>(header.size());
  file += std::string(version == 1 ? 1 : 3, 0) + header;
  for (const Item& item : items) {
    std::string bytes(reinterpret_cast<const char*>(&item), sizeof item);
    if (type[0] == '>') {
      std::reverse(bytes.begin(), bytes.end());
    }
    file += bytes;
  }
  return file;
}

TEST_CASE("an array reads the same in every version, type, byte order and axis order") {
  const std::string expected = "vectors 1 -2 3|4 5 6";
  check_readings({
      {npy<double>("<f8", "2, 3", {1, -2, 3, 4, 5, 6}), expected},
      {gzipped(npy<double>(">f8", "2L, 3L", {1, 4, -2, 5, 3, 6}, true, 2)), expected},
      {npy<float>(">f4", "2, 3", {1, -2, 3, 4, 5, 6}, false, 3), expected},
      {npy<std::int8_t>("|i1", "2, 3", {1, -2, 3, 4, 5, 6}), expected},
      {npy<std::int64_t>(">i8", "2, 3", {1, -2, 3, 4, 5, 6}), expected},
      {npy<std::uint16_t>("<u2", "2,", {65535, 0}), "vectors 65535|0"},
      {npy<std::uint16_t>("<f2", "3,", {0x3e00, 0xfbff, 0x0200}),
       "vectors 1.5|-65504|3.0517578125e-05"},
      {npy<std::int64_t>("<i8", "1,", {(std::int64_t{1} << 53) + 1}),
       "vectors 9007199254740992",
       {},
       "rounded"},
  });
}

TEST_CASE("floats, bytes and booleans stay narrow in either order of the axes") {
  for (const std::string& file : {npy<float>("<f4", "2, 3", {1, 0, 1, 0, 0, 1}),
                                  npy<float>(">f4", "2, 3", {1, 0, 0, 0, 1, 1}, true),
                                  npy<std::uint8_t>("|u1", "2, 3", {1, 0, 1, 0, 0, 1}),
                                  npy<std::uint8_t>("|b1", "2, 3", {1, 0, 0, 0, 1, 1}, true)}) {
    const Objects objects = parse_dataset(file, "f").objects;
    CHECK(objects.is_narrow());
    CHECK(objects.values.empty());
    CHECK(notation(objects) == "vectors 1 0 1|0 0 1");
  }
}

TEST_CASE("an array is read as the kind that is wanted") {
  const ReadOptions sets{.accepted = like_hausdorff};
  check_readings({
      {npy<double>("<f8", "3,", {1, 2, HUGE_VAL}), "matrix 1 2 inf", {.input = "matrix"}},
      {npy<double>("<f8", "2, 2", {0, 7, 7, 0}), "matrix 7", {.input = "matrix"}},
      {npy<double>("<f8", "2, 2", {0, 7, 7, 0}), "vectors 0 7|7 0", {}, "--input matrix"},
      {npy<double>("<f8", "2, 2", {0, 7, 8, 0}),
       "error: f: the matrix is not symmetric",
       {.input = "matrix"}},
      {npy<int>("<i4", "1, 2", {2, 1}), "sequences <2><1>", {.accepted = like_levenshtein}},
      {npy<int>("<i4", "3, 2", {7, 1, 8, 2, 7, 3}), "point-sets 7:1 3|8:2", sets},
      {npy<int>("<i4", "2, 3, 2", {1, 7, 3, 9, 5, 11, 2, 8, 4, 10, 6, 12}, true),
       "point-sets 1 2 3 4 5 6|7 8 9 10 11 12", sets},
  });
}

TEST_CASE("NaN pads the end of series and point sets, and nothing else") {
  const ReadOptions series{.accepted = GENIELAB_SERIES};
  check_readings({
      {npy<double>("<f8", "2, 2", {1, NAN, 3, 4}), "series 1|3 4", series},
      {npy<double>("<f8", "2, 2", {1, NAN, 3, 4}),
       "error: f: row 1, column 2",
       {},
       "--input series"},
      {npy<double>("<f8", "2, 2, 1", {1, NAN, 3, 4}), "series 1|3 4", series},
      {npy<float>("<f4", "2, 1, 2", {1, 3, NAN, 4}, true), "series 1|3 4"},
      {npy<double>("<f8", "2, 2", {1, 2, NAN, 4}), "error: f: object 2, value 1 is nan", series},
      {npy<double>("<f8", "1, 2", {NAN, NAN}), "error: f: object 1, value 1 is nan", series},
      {npy<double>("<f8", "1, 2, 2", {1, 2, NAN, NAN}),
       "point-sets 1 2",
       {.accepted = like_hausdorff}},
      {npy<double>("<f8", "1, 2, 2", {1, 2, 3, NAN}),
       "error: f: object 1",
       {.accepted = like_hausdorff}},
  });
}

TEST_CASE("an array that is not plain, finite and whole is refused") {
  const std::string whole = npy<double>("<f8", "2,", {1, 2});
  check_readings({
      {npy<double>("|O", "1,", {0}), "error: f: it is an array of Python objects"},
      {npy<double>("<c8", "1,", {0}), "error: f: its type \"c8\""},
      {npy<double>("<f8", "2, 2", {1, 2, NAN, 4}), "error: f: row 2, column 1 is nan"},
      {npy<double>("<f8", "2, 2", {1, 2, HUGE_VAL, 4}, true), "error: f: row 1, column 2 is inf"},
      {npy<double>("<f8", "0, 2", {}), "error: f: the array is empty"},
      {npy<double>("<f8", "", {1}), "error: f: the array has 0 axes"},
      {npy<double>("<f8", "1, 2, 2", {1, 2, 3, 4}), "error: f: the array has 3 axes"},
      {npy<double>("<f8", "-1,", {1}), "error: f: the .npy header has no valid \"shape\""},
      {npy<double>("<f8", "1,", {1}, false, 4),
       "error: f: the .npy header has the unknown version 4"},
      {npy<double>("<f8", "1000000000, 1000", {1}), "error: f: the .npy header claims more"},
      {npy<double>("<f8", "4294967296, 4294967296", {1}), "error: f: the .npy header claims more"},
      {gzipped(npy<double>("<f8", "1000,", {1})), "error: f: the .npy header claims more"},
      {gzipped(npy<double>("<f8", "1000000000, 1000", {1})),
       "error: f: the .npy header claims more"},
      {whole + whole, "error: f: there is more after the array"},
  });
  for (std::size_t length = 6; length < whole.size(); ++length) {
    check_readings({{whole.substr(0, length), "error: f: the .npy header "}});
  }
}

}  // namespace
}  // namespace genielab::io
