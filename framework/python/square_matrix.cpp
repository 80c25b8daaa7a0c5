// A square array of distances as a condensed one. Rounding errors are mended as the readers mend
// them (docs/formats.md), so the same matrix gives the same clusters from a file.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "io/limits.hpp"
#include "objects/errors.hpp"
#include "objects/memory.hpp"
#include "python/arrays.hpp"
#include "python/supervision.hpp"

namespace genielab::python {
namespace {

template <class Number>
using Square = nb::ndarray<const Number, nb::ndim<2>, nb::device::cpu>;

template <class Number>
class Condenser {
 public:
  explicit Condenser(const Square<Number>& square)
      : square_(square), count_(square.shape(0)), noise_(io::matrix_tolerance * typical_entry()) {}

  /// Tile by tile, since one of the two triangles is read across its rows.
  std::vector<double> condensed(const host::Job& job) const {
    constexpr std::size_t tile = 64;
    std::vector<double> values;
    objects::reserve_large(values, count_ * (count_ - 1) / 2);
    for (std::size_t top = 0; top < count_; top += tile) {
      job.stop_if_cancelled();
      const std::size_t bottom = std::min(top + tile, count_);
      values.resize(start_of(bottom));
      for (std::size_t row = top; row < bottom; ++row) {
        if (!(std::abs(square_(row, row)) <= noise_)) {
          throw InputError(entry_text(row, row) +
                           ", but the diagonal must be 0; give distances, not similarities");
        }
      }
      for (std::size_t left = top; left < count_; left += tile) {
        const std::size_t right = std::min(left + tile, count_);
        for (std::size_t row = top; row < bottom; ++row) {
          for (std::size_t column = std::max(left, row + 1); column < right; ++column) {
            values[start_of(row) + column - row - 1] = mean_of_mirrors(row, column);
          }
        }
      }
    }
    return values;
  }

 private:
  std::size_t start_of(std::size_t row) const { return row * (2 * count_ - row - 1) / 2; }

  double typical_entry() const {
    const std::size_t step = count_ / 32 + 1;
    std::vector<double> sample;
    for (std::size_t row = 0; row < count_; row += step) {
      for (std::size_t column = row + 1; column < count_; column += step) {
        if (const double value = square_(row, column); value > 0 && std::isfinite(value)) {
          sample.push_back(value);
        }
      }
    }
    std::sort(sample.begin(), sample.end());
    return sample.empty() ? 0 : sample[(sample.size() - 1) / 2];
  }

  std::string entry_text(std::size_t row, std::size_t column) const {
    const Number value = square_(row, column);
    return fmt::format("row {}, column {} is {}", row, column,
                       std::isnan(value) ? "NaN" : fmt::to_string(value));
  }

  double entry(std::size_t row, std::size_t column) const {
    const double value = square_(row, column);
    if (!(value >= -noise_)) {
      throw InputError(entry_text(row, column) +
                       "; a distance must be at least 0, or infinite for a pair that is apart");
    }
    return value > 0 ? value : 0;
  }

  double mean_of_mirrors(std::size_t row, std::size_t column) const {
    const auto [low, high] = std::minmax({entry(row, column), entry(column, row)});
    if (low == high) {
      return low;
    }
    if (high - low > std::max(io::matrix_tolerance * low, noise_)) {
      throw InputError(
          fmt::format("the matrix is not symmetric: {} but {}; average it with its transpose",
                      entry_text(row, column), entry_text(column, row)));
    }
    return std::midpoint(low, high);
  }

  const Square<Number>& square_;
  std::size_t count_;
  double noise_;
};

template <class Number>
nb::object condense(const Square<Number>& square, nb::handle observer) {
  std::vector<double> values;
  supervise(observer, Place::beside,
            [&](Shift& shift) { values = Condenser<Number>(square).condensed(shift.job()); });
  return array_of(std::move(values));
}

}  // namespace

void bind_square_matrix(nb::module_& module) {
  module.def("condense", condense<double>);
  module.def("condense", condense<float>);
}

}  // namespace genielab::python
