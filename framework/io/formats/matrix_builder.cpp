#include "io/formats/matrix_builder.hpp"

#include <cmath>
#include <numeric>

#include "io/formats/ids.hpp"
#include "io/limits.hpp"
#include "io/text.hpp"
#include "objects/memory.hpp"

namespace genielab::io {

std::size_t objects_with_pairs(const Input& input, std::uint64_t pairs) {
  const auto count = static_cast<std::uint64_t>((1 + std::sqrt(1 + 8.0 * pairs)) / 2);
  if (count * (count - 1) / 2 != pairs) {
    input.refuse(nullptr,
                 "{} cannot be a condensed matrix: {} objects have {} pairs and {} have {}; check "
                 "that the file is whole",
                 counted(pairs, "distance"), count, count * (count - 1) / 2, count + 1,
                 count * (count + 1) / 2);
  }
  return count;
}

MatrixBuilder::MatrixBuilder(const Input& input, std::size_t count, bool mirrored)
    : input_(input), count_(count), mirrored_(mirrored) {
  objects::reserve_large(values_, count * (count - 1) / 2);
}

MatrixBuilder::MatrixBuilder(const Input& input, std::vector<double> condensed)
    : input_(input),
      count_(objects_with_pairs(input, condensed.size())),
      values_(std::move(condensed)) {
  const double* value = values_.data();
  for (std::size_t row = 0; row < count_; ++row) {
    for (std::size_t column = row + 1; column < count_; ++column) {
      add(row, column, *value++, nullptr);
    }
  }
}

void MatrixBuilder::add(std::size_t row, std::size_t column, double value, const char* place) {
  if (row == column) {
    diagonal_.keep_worse({std::abs(value), row, column, value, 0, place});
    return;
  }
  if (value <= 0) {
    negative_.keep_worse({-value, row, column, value, 0, place});
    value = 0;
  }
  const auto [low, high] = std::minmax(row, column);
  const std::size_t index = low * (2 * count_ - low - 3) / 2 + high - 1;
  if (index == values_.size()) {
    values_.push_back(value);
    return;
  }
  if (index > values_.size()) {
    values_.resize(index + 1);
  }
  double& stored = values_[index];
  if (mirrored_ && stored != value) {
    if (std::abs(stored - value) > matrix_tolerance * std::min(stored, value)) {
      asymmetry_.keep_worse({std::abs(stored - value), row, column, value, stored, place});
    }
    value = std::midpoint(std::min(stored, value), std::max(stored, value));
  }
  stored = value;
}

/// By a typical entry and not the largest, since some mark "far apart" by a huge number.
double MatrixBuilder::negligible() const {
  constexpr std::size_t sampled = 1000;
  std::vector<double> sample;
  for (std::size_t i = 0; i < values_.size(); i += values_.size() / sampled + 1) {
    if (values_[i] > 0 && std::isfinite(values_[i])) {
      sample.push_back(values_[i]);
    }
  }
  std::sort(sample.begin(), sample.end());
  return sample.empty() ? 0 : matrix_tolerance * sample[(sample.size() - 1) / 2];
}

Objects MatrixBuilder::finish(std::vector<std::string> ids) {
  const double noise = negligible();
  Objects matrix = objects::make_matrix(std::move(values_), count_);
  matrix.ids = std::move(ids);
  const auto name = [&](std::size_t row) {
    return matrix.ids.empty() ? matrix.id(row) : excerpt(matrix.id(row));
  };
  const auto entry = [&](std::size_t row, std::size_t column, double value) {
    return fmt::format("row {}, column {} is {}", name(row), name(column), value);
  };
  if (const Fault& fault = diagonal_; fault.size > noise) {
    input_.refuse(fault.place, "{}, but the diagonal must be 0; give distances, not similarities",
                  entry(fault.row, fault.column, fault.value));
  }
  if (const Fault& fault = negative_; fault.size > noise) {
    input_.refuse(fault.place, "{}, but a distance cannot be negative; correct it",
                  entry(fault.row, fault.column, fault.value));
  }
  if (const Fault& fault = asymmetry_; fault.size > noise) {
    input_.refuse(fault.place,
                  "the matrix is not symmetric: at worst, {} but {}; average it with its transpose",
                  entry(fault.row, fault.column, fault.value),
                  entry(fault.column, fault.row, fault.mirror));
  }
  if (const std::optional<Repeat> repeat = find_repeat(matrix.ids)) {
    input_.refuse(nullptr, "objects {} and {} are both named {}; give each its own name",
                  repeat->first + 1, repeat->second + 1, name(repeat->first));
  }
  return matrix;
}

}  // namespace genielab::io
