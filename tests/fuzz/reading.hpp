// What every reader promises: well-formed objects, or an InputError that names the file.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/inspection.hpp"
#include "objects/errors.hpp"

namespace genielab::fuzz {

inline void require(bool holds) {
  if (!holds) {
    std::abort();
  }
}

/// The fuzzer's bytes: the last few choose the options, and the rest are the file.
class Bytes {
 public:
  Bytes(const std::uint8_t* data, std::size_t size)
      : rest_(reinterpret_cast<const char*>(data), size) {}

  template <class Choice>
  Choice choose(std::initializer_list<Choice> choices) {
    const unsigned char byte = rest_.empty() ? 0 : rest_.back();
    rest_.remove_suffix(rest_.empty() ? 0 : 1);
    return choices.begin()[byte % choices.size()];
  }

  /// Absent half of the time.
  io::ReadOptions::Setting setting(std::initializer_list<const char*> values) {
    const char* value = choose(values);
    return choose({false, true}) ? io::ReadOptions::Setting(value) : std::nullopt;
  }

  std::string_view file() const { return rest_; }

 private:
  std::string_view rest_;
};

inline void check_objects(objects::Objects objects) {
  objects.own_values();
  const std::size_t count = objects.count;
  const std::vector<double>& values = objects.values;
  require(count > 0 && (objects.ids.empty() || objects.ids.size() == count));
  if (objects.kind == objects::Kind::matrix) {
    require(values.size() == count * (count - 1) / 2);
    require(std::all_of(values.begin(), values.end(), [](double value) { return value >= 0; }));
    return;
  }
  require(
      std::all_of(values.begin(), values.end(), [](double value) { return std::isfinite(value); }));
  if (objects.kind == objects::Kind::vectors) {
    require(objects.dimension > 0 && values.size() == count * objects.dimension);
    return;
  }
  const std::vector<std::uint64_t>& offsets = objects.offsets;
  require(offsets.size() == count + 1 && offsets[0] == 0 &&
          std::is_sorted(offsets.begin(), offsets.end()));
  require(objects.kind == objects::Kind::sequences
              ? objects.symbols.size() == offsets.back()
              : values.size() == offsets.back() * objects.dimension);
}

inline int read_and_check(std::string_view file, const io::ReadOptions& options) {
  try {
    const io::Inspection inspection = io::inspect_bytes(file, "file", options);
    const objects::Dataset& dataset = inspection.dataset;
    require(!io::as_text(inspection, "file").empty());
    check_objects(dataset.objects);
    require(!dataset.truth || dataset.truth->classes.size() == dataset.objects.count);
    require(dataset.description.find('\n') == std::string::npos);
  } catch (const InputError& error) {
    require(std::string_view(error.what()).starts_with("file:"));
  }
  return 0;
}

/// For a format with a header, which mutations rarely get through whole: most inputs are given one.
inline int read_after(Bytes bytes, std::initializer_list<const char*> headers, const char* format) {
  io::ReadOptions options;
  options.format = bytes.setting({format});
  options.input = bytes.setting({"vectors", "sequences", "series", "matrix"});
  options.marks = bytes.setting({"keep", "resolve"});
  std::string file = bytes.choose(headers);
  return read_and_check(file.append(bytes.file()), options);
}

}  // namespace genielab::fuzz
