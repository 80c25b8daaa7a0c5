#include "objects/transforms.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>

#include "objects/errors.hpp"
#include "objects/nearest_name.hpp"

namespace genielab::objects {
namespace {

void binarize(Objects& objects, const Arguments& arguments) {
  const double threshold = std::get<double>(arguments.at("threshold"));
  for (double& value : objects.values) {
    value = value > threshold ? 1 : 0;
  }
}

/// A sum of terms in [-1, 1] in fixed point. Integers add exactly, so the order does not matter.
class FixedPointSum {
 public:
  void add(double term) {
    const double scaled = term * 0x1p40;
    const auto high = static_cast<std::int64_t>(scaled);
    const auto low = static_cast<std::int64_t>((scaled - static_cast<double>(high)) * 0x1p40);
    total_ += high * (Wide{1} << 40) + low;
  }
  double mean(std::size_t count) const { return static_cast<double>(total_) * 0x1p-80 / count; }

 private:
  __extension__ using Wide = __int128;
  Wide total_ = 0;
};

/// Calls `visit` with each value and the entry of `columns` that it belongs to.
template <class Column, class Visit>
void for_each_value(std::span<double> values, std::vector<Column>& columns, Visit visit) {
  for (auto value = values.begin(); value != values.end();) {
    for (Column& column : columns) {
      visit(*value++, column);
    }
  }
}

/// Only the first `measured` values have a say in the means and deviations.
void standardize_by(Objects& objects, std::size_t measured) {
  struct Column {
    double lowest = std::numeric_limits<double>::max();
    double highest = std::numeric_limits<double>::lowest();
    FixedPointSum sum;
    FixedPointSum squares;
  };
  std::vector<Column> columns(objects.dimension);
  const std::size_t count = measured / objects.dimension;
  const std::span<double> sample = std::span(objects.values).first(measured);
  for_each_value(sample, columns, [](double value, Column& column) {
    column.lowest = std::min(column.lowest, value);
    column.highest = std::max(column.highest, value);
  });
  // In [0, 1] nothing overflows or underflows, whatever the column's offset and scale.
  for_each_value(objects.values, columns, [](double& value, const Column& column) {
    const double shrink = std::isinf(column.highest - column.lowest) ? 0.5 : 1;
    const double range = column.highest * shrink - column.lowest * shrink;
    value = range > 0 ? (value * shrink - column.lowest * shrink) / range : 0;
  });
  for_each_value(sample, columns, [](double value, Column& column) { column.sum.add(value); });
  for_each_value(objects.values, columns,
                 [&](double& value, const Column& column) { value -= column.sum.mean(count); });
  for_each_value(sample, columns,
                 [](double value, Column& column) { column.squares.add(value * value); });
  for_each_value(objects.values, columns, [&](double& value, const Column& column) {
    if (column.highest > column.lowest) {
      value /= std::sqrt(column.squares.mean(count - 1));
    }
  });
}

void standardize(Objects& objects, const Arguments& /*none*/) {
  standardize_by(objects, objects.values.size());
}

}  // namespace

Arguments Transform::complete(const Arguments& given) const {
  return complete_arguments(parameters, given, fmt::format("transform \"{}\"", name));
}

void Transform::apply(Objects& objects, const Arguments& given) const {
  if (!contains(accepts, objects.kind)) {
    throw NotApplicable(
        fmt::format("\"{}\" changes coordinates, and the input ({}) has none; leave it out", name,
                    name_of(objects.kind)));
  }
  objects.own_values();
  change(objects, complete(given));
}

std::span<const Transform> transforms() {
  constexpr Kinds numeric = GENIELAB_VECTORS | GENIELAB_POINT_SETS | GENIELAB_SERIES;
  constexpr double largest = std::numeric_limits<double>::max();
  static const std::vector<Transform> all{
      {"binarize",
       "values above the threshold become 1, the others 0",
       numeric,
       {{"threshold", "the largest value that becomes 0", 0.0, -largest, largest}},
       binarize},
      {"standardize",
       "each coordinate gets mean 0 and sample deviation 1; a constant one is 0",
       numeric,
       {},
       standardize},
  };
  return all;
}

void standardize_together(Objects& fitted, Objects& newcomers) {
  Objects both = concatenate(fitted, newcomers);
  find_transform("standardize").apply(fitted);
  both.own_values();
  standardize_by(both, fitted.values.size());
  newcomers.own_values();
  newcomers.values.assign(both.values.begin() + std::ssize(fitted.values), both.values.end());
}

const Transform& find_transform(std::string_view name) {
  return find_named(transforms(), name, "transform");
}

}  // namespace genielab::objects
