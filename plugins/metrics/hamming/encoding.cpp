#include "metrics/hamming/encoding.hpp"

#include <string>
#include <unordered_map>
#include <vector>

namespace genielab::hamming {
namespace {

/// Numbers the distinct values of a column from 0, and returns how many there are.
std::size_t number_column(Objects objects, std::size_t column, std::vector<std::uint32_t>& codes) {
  const std::size_t width = objects.dimension();
  const double* values = objects.raw().values;
  double last_value = values[column];
  std::uint32_t last_code = 0;
  std::unordered_map<double, std::uint32_t> known{{last_value, last_code}};
  for (std::size_t cell = column; cell < codes.size(); cell += width) {
    if (values[cell] != last_value) {
      last_value = values[cell];
      last_code = known.try_emplace(last_value, known.size()).first->second;
    }
    codes[cell] = last_code;
  }
  return known.size();
}

/// Only values of one column are ever compared, so each column has codes of its own.
metrics::BitPlanes encode_vectors(Objects objects) {
  const std::size_t width = objects.dimension();
  std::vector<std::uint32_t> codes(objects.count() * width);
  std::size_t code_count = 0;
  for (std::size_t column = 0; column < width; ++column) {
    code_count = std::max(code_count, number_column(objects, column, codes));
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
