#include "metrics/norms/coordinates.hpp"

#include <algorithm>
#include <cmath>
#include <genielab/plugin/parameters.hpp>
#include <limits>
#include <memory>
#include <numeric>
#include <span>
#include <vector>

#include "metrics/norms/definition.hpp"

namespace genielab::norms {
namespace {

/// Differences of values from 1 / safe to safe have squares that are normal doubles.
constexpr double safe = 0x1p400;

struct Sizes {
  double largest = 0;
  double smallest = infinity;  ///< but for zeros

  void include(const Sizes& other) {
    largest = std::max(largest, other.largest);
    smallest = std::min(smallest, other.smallest);
  }
};

Sizes sizes_of(const Rows<double>& rows, Objects objects, Services services) {
  std::vector<Sizes> by_worker(services.workers());
  for_each_range(objects, services, [&](Rank begin, Rank end, std::uint32_t worker) {
    Sizes sizes;
    for (Rank rank = begin; rank < end; ++rank) {
      for (const double value : std::span(rows[rank], rows.dimension)) {
        sizes.include({std::abs(value), value != 0 ? std::abs(value) : infinity});
      }
    }
    by_worker[worker].include(sizes);
  });
  Sizes all;
  for (const Sizes& sizes : by_worker) {
    all.include(sizes);
  }
  return all;
}

}  // namespace

Coordinates::Coordinates(Objects objects, Services services, Norm norm)
    : count_(objects.count()),
      rows_{objects.raw().values, objects.raw().rows, objects.dimension()},
      tolerance_(rounding_of_norm(objects.dimension())) {
  // Strategies that walk the ranks in order gain from a copy.
  const bool worth_copying =
      rows_.dimension < striped_from || count_ * rows_.dimension <= cheap_to_copy;
  if (objects.narrow() || (rows_.places != nullptr && worth_copying)) {
    copy_by_rank(objects, services);
  }
  const auto [largest, smallest] = sizes_of(rows_, objects, services);
  if (largest > safe || smallest < 1 / safe) {
    rescale(objects, services, largest, smallest);
    check_spread(norm);
  }
}

/// Divides by the scale.
void Coordinates::copy_by_rank(Objects objects, Services services) {
  const std::size_t dimension = objects.dimension();
  copy_ = std::make_unique_for_overwrite<double[]>(count_ * dimension);
  visit_rows(objects, [&](const auto& stored) {
    for_each_range(objects, services, [&](Rank begin, Rank end, std::uint32_t /*worker*/) {
      const double factor = 1 / scale_;
      for (Rank rank = begin; rank < end; ++rank) {
        std::transform(stored[rank], stored[rank] + dimension, &copy_[rank * dimension],
                       [&](double value) { return value * factor; });
      }
    });
  });
  rows_ = {copy_.get(), nullptr, dimension};
}

void Coordinates::rescale(Objects objects, Services services, double largest, double smallest) {
  constexpr int lowest_normal_exponent = std::numeric_limits<double>::min_exponent - 1;
  const int exponent = std::max(std::ilogb(largest) + 1 - std::ilogb(safe), lowest_normal_exponent);
  scale_ = std::ldexp(1, exponent);
  const double threshold = scale_ / safe;
  if (smallest < threshold) {
    check_distinct_above(threshold, services);
  }
  copy_by_rank(objects, services);
  // A distance below 2^-1022 is rounded to a multiple of the smallest double.
  constexpr double grain = std::numeric_limits<double>::denorm_min();
  const double least_distance = std::max(std::max(smallest, threshold) * 0x1p-53, grain);
  tolerance_ += 2 * grain / least_distance;
}

/// Values below the threshold are lost in any sum with a difference above it. So it is enough that
/// no two vectors differ in such values alone.
void Coordinates::check_distinct_above(double threshold, Services services) const {
  const auto coarse = [&](double value) { return std::abs(value) < threshold ? 0 : value; };
  const auto vector = [&](Rank rank) { return std::span(rows_[rank], rows_.dimension); };
  std::uint16_t comparisons = 0;
  const auto less = [&](Rank a, Rank b) {
    if (++comparisons == 0) {
      services.progress(0);
    }
    return std::ranges::lexicographical_compare(vector(a), vector(b), {}, coarse, coarse);
  };
  std::vector<Rank> order(count_);
  std::iota(order.begin(), order.end(), 0);
  std::sort(order.begin(), order.end(), less);
  const auto twin = std::adjacent_find(order.begin(), order.end(), [&](Rank a, Rank b) {
    return !less(a, b) && !std::ranges::equal(vector(a), vector(b));
  });
  if (twin != order.end()) {
    throw bad_input(
        "they differ only in values over 1e240 times smaller than the largest, which is beyond "
        "the range of a double; round those to zero, or rescale the columns",
        {twin[0], twin[1]});
  }
}

void Coordinates::check_spread(Norm norm) const {
  const std::size_t dimension = rows_.dimension;
  std::vector<double> low(rows_[0], rows_[0] + dimension);
  std::vector<double> high = low;
  for (Rank rank = 0; rank < count_; ++rank) {
    for (std::size_t k = 0; k < dimension; ++k) {
      low[k] = std::min(low[k], rows_[rank][k]);
      high[k] = std::max(high[k], rows_[rank][k]);
    }
  }
  const auto distance = norm == Norm::euclidean   ? plain_distance<Norm::euclidean>
                        : norm == Norm::manhattan ? plain_distance<Norm::manhattan>
                                                  : plain_distance<Norm::maximum>;
  if (std::isinf(scale_ * distance(low.data(), high.data(), dimension))) {
    throw bad_input("the values span more than the range of a double, 1.8e308; scale them down");
  }
}

}  // namespace genielab::norms
