#include "io/formats/matrix_builder.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "io/audit/audit.hpp"
#include "io/ids.hpp"
#include "io/limits.hpp"
#include "io/text.hpp"
#include "objects/memory.hpp"

namespace genielab::io {
namespace {

/// Some of the positive, finite entries, in order.
std::vector<double> sample_of_entries(std::span<const double> values) {
  constexpr std::size_t sampled = 1000;
  std::vector<double> sample;
  for (std::size_t i = 0; i < values.size(); i += values.size() / sampled + 1) {
    if (values[i] > 0 && std::isfinite(values[i])) {
      sample.push_back(values[i]);
    }
  }
  std::ranges::sort(sample);
  return sample;
}

}  // namespace

MatrixBuilder::MatrixBuilder(Input& input, std::size_t count, bool mirrored)
    : input_(input), count_(count), mirrored_(mirrored) {
  objects::reserve_large(values_, count * (count - 1) / 2);
}

MatrixBuilder::MatrixBuilder(Input& input, std::size_t count, std::vector<double> condensed)
    : input_(input), count_(count), values_(std::move(condensed)) {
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
    least_on_diagonal_ = std::fmin(least_on_diagonal_, value);
    return;
  }
  lowest_.keep_worse({-value, row, column, value, 0, place});
  highest_.keep_worse({value, row, column, value, 0, place});
  if (value <= 0 && !input_.similarity) {
    value = 0;
  }
  filled_[row < column ? 1 : 0] |= value != 0;
  const std::size_t index = condensed_index(count_, std::min(row, column), std::max(row, column));
  if (index == values_.size()) {
    values_.push_back(value);
    return;
  }
  if (index > values_.size()) {
    values_.resize(index + 1, std::nan(""));
  }
  double& stored = values_[index];
  if (mirrored_ && stored != value && !std::isnan(stored)) {
    if (std::abs(stored - value) > matrix_tolerance * std::abs(std::min(stored, value))) {
      asymmetry_.keep_worse({std::abs(stored - value), row, column, value, stored, place});
    }
    value = std::isnan(value) ? stored
                              : std::midpoint(std::min(stored, value), std::max(stored, value));
  }
  stored = value;
}

std::string MatrixBuilder::describe(std::size_t row, std::size_t column, double value) const {
  const auto name = [&](std::size_t at) {
    return ids_.empty() ? std::to_string(at + 1) : excerpt(ids_[at]);
  };
  return fmt::format("row {}, column {} is {}", name(row), name(column), value);
}

void MatrixBuilder::settle_mirrors(double noise) {
  if (mirrored_ && filled_[0] != filled_[1] && count_ > 2) {
    // As numpy.triu leaves it. Each mean is of a value and zero.
    input_.notes.push_back(
        fmt::format("only zeros {} the diagonal", filled_[0] ? "above" : "below"));
    for (double& value : values_) {
      value *= 2;
    }
  } else if (const Entry& worst = asymmetry_; worst.size > noise) {
    const std::string fault = fmt::format("the matrix is not symmetric: at worst, {} but {}",
                                          describe(worst.row, worst.column, worst.value),
                                          describe(worst.column, worst.row, worst.mirror));
    if (!input_.similarity) {
      input_.refuse(worst.place, "{}; average it with its transpose", fault);
    }
    input_.warn(worst.place, "{}; their mean is taken", fault);
  }
}

void MatrixBuilder::check_distances(double noise, std::string_view measure) {
  // Only a zero beside an object and itself proves that the values are distances.
  if (diagonal_.size < 0 || diagonal_.size > noise) {
    audit_direction(input_, values_, count_, highest_.value, measure);
  }
  if (const Entry& worst = diagonal_; worst.size > noise) {
    const std::string fault = describe(worst.row, worst.column, worst.value);
    if (worst.value >= highest_.value * (1 - matrix_tolerance) &&
        least_on_diagonal_ > 0.9 * worst.value && std::isfinite(worst.value)) {
      input_.refuse(worst.place, "{}, the greatest value, so these are similarities; use {}", fault,
                    input_.flag(&ReadOptions::similarity, fmt::format("{:.7g}", worst.value)));
    }
    input_.refuse(worst.place,
                  "{}, but the diagonal must be 0; correct it, or see {} for similarities", fault,
                  input_.flag(&ReadOptions::similarity));
  }
  if (const Entry& worst = lowest_; worst.size > noise) {
    input_.refuse(worst.place, "{}, but a distance cannot be negative; correct it, or see {}",
                  describe(worst.row, worst.column, worst.value),
                  input_.flag(&ReadOptions::similarity));
  }
}

void MatrixBuilder::check_similarities(double greatest) {
  const Entry& worst = highest_;
  if (worst.size > greatest + matrix_tolerance * std::abs(greatest)) {
    input_.refuse(worst.place, "{}, which is more than {} allows; give the greatest similarity",
                  describe(worst.row, worst.column, worst.value),
                  input_.flag(&ReadOptions::similarity, *input_.options.similarity));
  }
  if (diagonal_.size == 0 && worst.size > 0) {
    input_.warn(diagonal_.place,
                "the diagonal is 0, as that of distances; if they are, leave out {}",
                input_.flag(&ReadOptions::similarity));
  }
  input_.notes.push_back(fmt::format("{} minus each similarity", greatest));
}

Objects MatrixBuilder::finish(std::vector<std::string> ids, std::string_view measure) {
  values_.resize(count_ * (count_ - 1) / 2, std::nan(""));
  ids_ = std::move(ids);
  const std::vector<double> sample = sample_of_entries(values_);
  // By a typical entry and not the largest, since some mark "far apart" by a huge number.
  const double noise = sample.empty() ? 0 : matrix_tolerance * sample[(sample.size() - 1) / 2];
  if (input_.similarity) {
    check_similarities(*input_.similarity);
  } else {
    check_distances(noise, measure);
  }
  settle_mirrors(noise);
  if (const std::optional<Repeat> repeat = find_repeat(ids_)) {
    input_.refuse(nullptr, "objects {} and {} are both named {}; give each its own name",
                  repeat->first + 1, repeat->second + 1, excerpt(ids_[repeat->first]));
  }
  std::size_t absent = 0;
  for (double& value : values_) {
    if (std::isnan(value)) {
      value = HUGE_VAL;
      ++absent;
    } else if (input_.similarity) {
      value = std::max(*input_.similarity - value, 0.0);
    }
  }
  if (absent > 0) {
    input_.notes.push_back(counted(absent, "absent pair") + " infinitely far");
  }
  Objects matrix = objects::make_matrix(std::move(values_), count_);
  matrix.ids = std::move(ids_);
  return matrix;
}

Objects condensed_matrix(Input& input, std::vector<double> values) {
  const auto count = static_cast<std::uint64_t>((1 + std::sqrt(1 + 8.0 * values.size())) / 2);
  if (count * (count - 1) / 2 != values.size()) {
    input.refuse(nullptr,
                 "{} cannot be a condensed matrix: {} objects have {} pairs and {} have {}; check "
                 "that the file is whole",
                 counted(values.size(), "distance"), count, count * (count - 1) / 2, count + 1,
                 count * (count + 1) / 2);
  }
  if (input.options.format == "condensed-lower") {
    MatrixBuilder matrix(input, count, false);
    for (std::size_t low = 0; low < count; ++low) {
      for (std::size_t high = low + 1; high < count; ++high) {
        matrix.add(high, low, values[high * (high - 1) / 2 + low], nullptr);
      }
    }
    return matrix.finish({});
  }
  audit_order(input, values, count);
  return MatrixBuilder(input, count, std::move(values)).finish({});
}

double read_entry(const Input& input, NumberReader& numbers, const Row& row, std::size_t column) {
  double value = 0;
  if (numbers.read_distance(row.at(column), value)) {
    return value;
  }
  const bool missing = content_of(row.at(column)) == Content::missing;
  if (!missing || !input.similarity) {
    input.refuse(row.start, "column {} {}; give every pair a distance{}", column + 1,
                 numbers.fault_of(row.at(column)),
                 missing ? fmt::format(", or see {}, under which it is infinitely far",
                                       input.flag(&ReadOptions::similarity))
                         : "");
  }
  return std::nan("");
}

}  // namespace genielab::io
