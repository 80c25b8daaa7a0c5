// Input beyond these is refused. docs/formats.md lists them, with objects::object_limit of
// objects.hpp.
#pragma once

#include <cstddef>
#include <cstdint>

namespace genielab::io {

/// Of a text file, after unzipping.
inline constexpr std::uint64_t text_size_limit = std::uint64_t{16} << 30;
inline constexpr std::size_t line_size_limit = std::size_t{256} << 20;
inline constexpr std::size_t column_limit = 20'000'000;

/// A gzip file may unzip to this size, or to gzip_ratio_limit times its own if that is more. Real
/// data shrinks some tenfold; one byte repeated shrinks a thousandfold.
inline constexpr std::uint64_t gzip_allowance = std::uint64_t{512} << 20;
inline constexpr std::uint64_t gzip_ratio_limit = 200;

inline constexpr std::size_t npy_header_limit = std::size_t{1} << 20;

/// The relative error that a matrix of distances may show: that of single precision, and some more.
inline constexpr double matrix_tolerance = 1e-6;

}  // namespace genielab::io
