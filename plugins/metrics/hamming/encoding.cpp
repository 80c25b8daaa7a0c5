#include "metrics/hamming/encoding.hpp"

#include <limits>
#include <string>
#include <unordered_map>
#include <vector>

namespace genielab::hamming {
namespace {

/// Numbers the distinct values of one column from 0.
class Numbering {
 public:
  std::size_t size() const { return known_.size(); }

  std::uint32_t code(double value) {
    if (value != last_value_) {
      last_value_ = value;
      last_code_ = known_.try_emplace(value, known_.size()).first->second;
    }
    return last_code_;
  }

 private:
  std::unordered_map<double, std::uint32_t> known_;
  double last_value_ = std::numeric_limits<double>::quiet_NaN();
  std::uint32_t last_code_ = 0;
};

/// Only values of one column are ever compared, so each column has codes of its own. Columns go a
/// few at a time: that reads whole cache lines, yet keeps few tables.
metrics::BitPlanes encode_vectors(Objects objects) {
  constexpr std::size_t batch = 16;
  const std::size_t width = objects.dimension();
  const double* values = objects.raw().values;
  std::vector<std::uint32_t> codes(objects.count() * width);
  std::size_t code_count = 0;
  for (std::size_t first = 0; first < width; first += batch) {
    std::vector<Numbering> columns(std::min(batch, width - first));
    for (std::size_t start = first; start < codes.size(); start += width) {
      for (std::size_t k = 0; k < columns.size(); ++k) {
        codes[start + k] = columns[k].code(values[start + k]);
      }
    }
    for (const Numbering& column : columns) {
      code_count = std::max(code_count, column.size());
    }
  }
  metrics::BitPlanes planes(code_count);
  for (Rank rank = 0; rank < objects.count(); ++rank) {
    const std::uint32_t* own = codes.data() + rank * width;
    planes.append(width, [own](std::size_t column) { return own[column]; });
  }
  return planes;
}

}  // namespace

void check_lengths(Objects objects) {
  for (Rank rank = 1; objects.kind() == Sequence::kind && rank < objects.count(); ++rank) {
    const std::size_t expected = objects.get<Sequence>(0).size();
    const std::size_t length = objects.get<Sequence>(rank).size();
    if (length != expected) {
      throw bad_input("their lengths are " + std::to_string(expected) + " and " +
                          std::to_string(length) +
                          ", but must be equal; align the sequences, or use the metric levenshtein",
                      {0, rank});
    }
  }
}

metrics::BitPlanes encode(Objects objects) {
  if (objects.kind() == Vector::kind) {
    return encode_vectors(objects);
  }
  return {objects, metrics::Alphabet(objects)};
}

}  // namespace genielab::hamming
