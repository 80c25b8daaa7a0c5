// What the tests of the readers share. Objects are compared in a short notation: the kind, then the
// objects between bars, each after its id if it has one: "vectors a:1 2|b:3 4".
#pragma once

#include <doctest/doctest.h>
#include <fmt/format.h>
#include <zlib.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "io/inspection.hpp"
#include "io/read.hpp"
#include "objects/errors.hpp"

namespace genielab::io {

inline constexpr Kinds like_euclidean = GENIELAB_VECTORS;
inline constexpr Kinds like_levenshtein = GENIELAB_SEQUENCES;
inline constexpr Kinds like_hamming = GENIELAB_VECTORS | GENIELAB_SEQUENCES;
inline constexpr Kinds like_hausdorff = GENIELAB_POINT_SETS;

template <class Items>
std::string spaced(const Items& items) {
  std::string text;
  for (const auto& item : items) {
    text += fmt::format("{}{}", text.empty() ? "" : " ", item);
  }
  return text;
}

/// Printable ASCII stands for itself, and any other symbol is its number in brackets.
inline std::string spelled(std::span<const std::uint32_t> symbols) {
  std::string text;
  for (const std::uint32_t symbol : symbols) {
    text += symbol >= ' ' && symbol <= '~' ? std::string(1, static_cast<char>(symbol))
                                           : fmt::format("<{}>", symbol);
  }
  return text;
}

inline std::string notation(const Objects& objects) {
  std::string text = std::string(name_of(objects.kind)) + " ";
  if (objects.kind == Kind::matrix) {
    return text + spaced(objects.ids) + (objects.ids.empty() ? "" : ":") + spaced(objects.values);
  }
  std::vector<double> scratch;
  for (std::size_t row = 0; row < objects.count; ++row) {
    text += (row == 0 ? "" : "|") + (objects.ids.empty() ? "" : objects.ids.at(row) + ":");
    text += objects.kind == Kind::sequences ? spelled(objects.symbols_of(row))
                                            : spaced(objects.values_of(row, scratch));
  }
  return text;
}

inline std::string notation(const Labels& labels) {
  std::vector<std::string> names;
  names.reserve(labels.classes.size());
  for (const std::uint32_t number : labels.classes) {
    names.push_back(labels.names.at(number));
  }
  return spaced(names);
}

/// What `work` returns, or else its complaint after "error: ".
template <class Work>
std::string result_or_error(Work work) {
  try {
    return work();
  } catch (const InputError& error) {
    return fmt::format("error: {}", error.what());
  }
}

inline bool has(const std::string& text, std::string_view part) {
  return text.find(part) != std::string::npos;
}

struct Reading {
  std::string bytes;
  /// The notation, or the start of the error.
  std::string expected;
  ReadOptions options;
  /// Part of the error or of a warning. If it is empty, there must be no warning.
  std::string said;
};

/// Each file must also read the same under the settings that an inspection pins.
inline void check_readings(const std::vector<Reading>& readings) {
  for (const Reading& reading : readings) {
    std::string said;
    const std::string found = result_or_error([&] {
      const Inspection first = inspect_bytes(reading.bytes, "f", reading.options);
      said = spaced(first.dataset.warnings);
      const std::string objects = notation(first.dataset.objects);
      const std::string pinned = result_or_error(
          [&] { return notation(parse_dataset(reading.bytes, "f", first.pinned).objects); });
      return pinned == objects ? objects : fmt::format("{}, but when pinned {}", objects, pinned);
    });
    const bool refusal = reading.expected.starts_with("error: ");
    const bool right = refusal
                           ? found.starts_with(reading.expected) && has(found, reading.said)
                           : found == reading.expected &&
                                 (reading.said.empty() ? said.empty() : has(said, reading.said));
    CHECK_MESSAGE(right, fmt::format("{}\n gave {} {}\n  not {} {}", reading.bytes.substr(0, 300),
                                     found, said, reading.expected, reading.said));
  }
}

inline std::string gzipped(std::string bytes) {
  z_stream stream{};
  deflateInit2(&stream, Z_BEST_SPEED, Z_DEFLATED, 16 + MAX_WBITS, 8, Z_DEFAULT_STRATEGY);
  std::string zipped(deflateBound(&stream, bytes.size()), 0);
  stream.next_in = reinterpret_cast<Bytef*>(bytes.data());
  stream.avail_in = bytes.size();
  stream.next_out = reinterpret_cast<Bytef*>(zipped.data());
  stream.avail_out = zipped.size();
  deflate(&stream, Z_FINISH);
  zipped.resize(stream.total_out);
  deflateEnd(&stream);
  return zipped;
}

/// A folder that goes with the test.
class Scratch {
 public:
  Scratch() {
    std::string pattern = std::filesystem::temp_directory_path() / "genielab-XXXXXX";
    REQUIRE(mkdtemp(pattern.data()) != nullptr);
    folder_ = pattern;
  }
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;
  ~Scratch() { std::filesystem::remove_all(folder_); }

  std::filesystem::path operator/(std::string_view name) const { return folder_ / name; }

  std::filesystem::path with(std::string_view name, std::string_view bytes) const {
    std::ofstream(folder_ / name, std::ios::binary) << bytes;
    return folder_ / name;
  }

  /// In subfolders too, hidden or not.
  std::size_t file_count() const {
    std::size_t count = 0;
    for (const auto& entry : std::filesystem::recursive_directory_iterator(folder_)) {
      count += is_directory(entry.symlink_status()) ? 0 : 1;
    }
    return count;
  }

 private:
  std::filesystem::path folder_;
};

}  // namespace genielab::io
