#include "metrics/hamming/encoding.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <concepts>
#include <span>
#include <string>
#include <unordered_map>
#include <vector>

#include "metrics/alphabet.hpp"

namespace genielab::hamming {
namespace {

bool is_among(std::span<const double> values, double value) {
  return std::ranges::find(values, value) != values.end();
}

/// The code of an ignored value: one bit, above those of the other codes.
std::uint32_t mark_above(std::size_t code_count) {
  return std::bit_ceil(std::max<std::size_t>(code_count, 2));
}

/// Without objects yet.
metrics::BitPlanes planes_for(std::size_t code_count, std::span<const double> ignored) {
  return metrics::BitPlanes(ignored.empty() ? code_count : mark_above(code_count) + 1);
}

/// Numbers the distinct values of one column from 0.
class Numbering {
 public:
  Numbering() { of_bytes_.fill(unseen); }

  std::size_t size() const { return size_; }

  template <class Value>
  std::uint32_t code(Value value) {
    std::uint32_t& known = is_byte(value) ? of_bytes_[static_cast<std::uint8_t>(value)]
                                          : of_others_.try_emplace(value, unseen).first->second;
    if (known == unseen) [[unlikely]] {
      known = size_++;
    }
    return known;
  }

 private:
  static constexpr std::uint32_t unseen = ~std::uint32_t{0};

  static bool is_byte(std::uint8_t /*value*/) { return true; }
  static bool is_byte(std::floating_point auto value) {
    return value >= 0 && value < 256 && value == static_cast<std::uint8_t>(value);
  }

  std::array<std::uint32_t, 256> of_bytes_;
  std::unordered_map<double, std::uint32_t> of_others_;
  std::uint32_t size_ = 0;
};

/// A code for each value of the vectors. Only values of one column are ever compared, so each
/// column has codes of its own. They take a byte each, unless some are larger.
class ColumnCodes {
 public:
  /// Columns go a few at a time: that reads whole cache lines, yet keeps few tables.
  ColumnCodes(Objects objects, PairProgress progress)
      : low_(objects.count() * objects.dimension()) {
    const std::size_t width = objects.dimension();
    const std::size_t batch = objects.narrow() ? 32 : 16;
    for (std::size_t first = 0; first < width; first += batch) {
      std::vector<Numbering> columns(std::min(batch, width - first));
      for (Rank rank = 0; rank < objects.count(); ++rank) {
        if (rank % 1024 == 0) {
          progress();
        }
        objects.visit_vector(rank, [&](auto values) {
          store(rank * width + first, values.subspan(first, columns.size()), columns.data());
        });
      }
      for (const Numbering& column : columns) {
        count_ = std::max(count_, column.size());
      }
    }
  }

  std::size_t count() const { return count_; }

  std::uint32_t operator[](std::size_t place) const {
    return low_[place] | (high_.empty() ? 0 : high_[place]);
  }

 private:
  template <class Value>
  void store(std::size_t place, std::span<const Value> values, Numbering* columns) {
    std::uint8_t* const low = &low_[place];
    for (std::size_t k = 0; k < values.size(); ++k) {
      const std::uint32_t code = columns[k].code(values[k]);
      low[k] = static_cast<std::uint8_t>(code);
      if (code > 255) [[unlikely]] {
        high_.resize(low_.size());
        high_[place + k] = code;
      }
    }
  }

  std::vector<std::uint8_t> low_;
  std::vector<std::uint32_t> high_;
  std::size_t count_ = 0;
};

metrics::BitPlanes encode_vectors(Objects objects, std::span<const double> ignored,
                                  PairProgress progress) {
  const ColumnCodes codes(objects, progress);
  const std::size_t width = objects.dimension();
  const std::uint32_t mark = mark_above(codes.count());
  metrics::BitPlanes planes = planes_for(codes.count(), ignored);
  std::vector<std::uint32_t> own(width);
  for (Rank rank = 0; rank < objects.count(); ++rank) {
    progress();
    objects.visit_vector(rank, [&](auto values) {
      for (std::size_t k = 0; k < width; ++k) {
        own[k] = !ignored.empty() && is_among(ignored, values[k]) ? mark : codes[rank * width + k];
      }
    });
    planes.append(width, [codes = own.data()](std::size_t k) { return codes[k]; });
  }
  return planes;
}

/// Ignored symbols take no code, so that DNA with gaps still has two planes to compare.
metrics::BitPlanes encode_sequences(Objects objects, std::span<const double> ignored,
                                    PairProgress progress) {
  const metrics::Alphabet alphabet(objects, progress);
  const std::size_t count = std::ranges::count_if(
      alphabet.symbols(), [&](std::uint32_t symbol) { return !is_among(ignored, symbol); });
  std::vector<std::uint32_t> codes;
  std::uint32_t next = 0;
  for (const std::uint32_t symbol : alphabet.symbols()) {
    codes.push_back(is_among(ignored, symbol) ? mark_above(count) : next++);
  }
  metrics::BitPlanes planes = planes_for(count, ignored);
  for (Rank rank = 0; rank < objects.count(); ++rank) {
    progress();
    const auto symbols = objects.get<Sequence>(rank);
    planes.append(symbols.size(), [&](std::size_t i) { return codes[alphabet.code(symbols[i])]; });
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

metrics::BitPlanes encode(Objects objects, std::span<const double> ignored, PairProgress progress) {
  return objects.kind() == Vector::kind ? encode_vectors(objects, ignored, progress)
                                        : encode_sequences(objects, ignored, progress);
}

}  // namespace genielab::hamming
