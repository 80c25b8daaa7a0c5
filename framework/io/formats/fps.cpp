// chemfp's FPS: lines of "#key=value", and then a fingerprint in hexadecimal and its id on each
// line. Bit 0 is the lowest of the first byte.
#include <algorithm>
#include <charconv>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "io/audit/audit.hpp"
#include "io/formats/readers.hpp"
#include "io/text.hpp"
#include "objects/memory.hpp"

namespace genielab::io {
namespace {

void append_fingerprint(const Input& input, std::string_view hex, std::size_t bits,
                        std::vector<std::uint8_t>& values) {
  if (hex.size() != (bits + 7) / 8 * 2) {
    input.refuse(hex.data(), "the fingerprint has {} digits, but {} take {}; mend it", hex.size(),
                 counted(bits, "bit"), (bits + 7) / 8 * 2);
  }
  for (std::size_t first = 0; first < bits; first += 8) {
    const char* const digits = hex.data() + first / 4;
    const std::size_t used = std::min<std::size_t>(bits - first, 8);
    unsigned byte = 0;
    if (std::from_chars(digits, digits + 2, byte, 16).ptr != digits + 2 || byte >> used != 0) {
      input.refuse(digits, "{} is not a byte of a fingerprint of {}; mend it",
                   excerpt(hex.substr(first / 4)), counted(bits, "bit"));
    }
    for (std::size_t bit = 0; bit < used; ++bit) {
      values.push_back(byte >> bit & 1);
    }
  }
}

}  // namespace

Dataset read_fps(Input& input) {
  input.forbid_columns("FPS");
  input.notes.emplace_back("FPS fingerprints");
  std::string_view rest = input.body();
  std::size_t bits = 0;
  const auto values = std::make_shared<std::vector<std::uint8_t>>();
  std::vector<std::string> ids;
  for (auto line = take_content(rest); !line.empty(); line = take_content(rest)) {
    if (constexpr std::string_view key = "#num_bits="; line.starts_with(key) && ids.empty()) {
      bits = std::min<std::uint64_t>(parse_count(trim(line.substr(key.size()))).value_or(0),
                                     input.text.size() * 8);
    }
    if (line[0] == '#') {
      continue;
    }
    const std::string_view hex = take_word(line);
    if (ids.empty()) {
      bits = bits == 0 ? 4 * hex.size() : bits;
      const std::size_t rows = std::min(input.line_count, input.text.size() / (bits / 4 + 1) + 1);
      input.require_room(1.0 * rows * bits,
                         counted(rows, "fingerprint") + " of " + counted(bits, "bit"));
      objects::reserve_large(*values, rows * bits);
    }
    append_fingerprint(input, hex, bits, *values);
    line = trim(line);
    ids.push_back(line.empty() ? std::to_string(ids.size() + 1)
                               : std::string(line.substr(0, line.find('\t'))));
  }
  if (ids.empty()) {
    input.refuse_as_empty();
  }
  audit_names(input, ids, "fingerprint");
  Dataset dataset{objects::borrow_vectors(std::span<const std::uint8_t>(*values), bits, values)};
  dataset.objects.ids = std::move(ids);
  dataset.metric = input.options.metric.empty() ? "jaccard" : "";
  return dataset;
}

}  // namespace genielab::io
