#include "objects/validation.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "objects/errors.hpp"

namespace genielab::objects {
namespace {

std::string row_text(const Objects& objects, std::size_t row) {
  const std::string number = fmt::format("row {}", row + objects.numbered_from);
  return objects.ids.empty() ? number : fmt::format("{} (\"{}\")", number, objects.ids[row]);
}

std::string value_text(double value) {
  return std::isnan(value) ? "NaN" : fmt::format("{}", value);
}

void validate_distances(const Objects& matrix, std::size_t row) {
  const std::size_t later = matrix.count - row - 1;
  const auto entries = matrix.doubles().subspan(row * (matrix.count + later) / 2, later);
  const auto bad = std::find_if(entries.begin(), entries.end(), [](double d) { return !(d >= 0); });
  if (bad != entries.end()) {
    throw InputError(fmt::format(
        "{}, column {} is {}; a distance must be at least 0, or infinite for a pair that is apart",
        row_text(matrix, row), row + 1 + (bad - entries.begin()) + matrix.numbered_from,
        value_text(*bad)));
  }
}

template <class Number>
void validate_values(const Objects& objects, std::size_t row, std::span<const Number> values) {
  const auto bad = std::find_if(values.begin(), values.end(),
                                [](Number value) { return !std::isfinite(value); });
  if (bad == values.end()) {
    return;
  }
  const std::size_t place = bad - values.begin();
  const std::size_t first = objects.numbered_from;
  const std::string column =
      objects.kind == Kind::point_sets
          ? fmt::format("point {}, column {}", place / objects.dimension + first,
                        place % objects.dimension + first)
          : fmt::format("column {}", place + first);
  throw InputError(
      fmt::format("{}, {} is {}; every value must be finite, so fill it in or leave the row out",
                  row_text(objects, row), column, value_text(*bad)));
}

}  // namespace

void validate_rows(const Objects& objects, std::size_t begin, std::size_t end) {
  if (objects.kind == Kind::sequences || objects.kind == Kind::opaque) {
    return;
  }
  for (std::size_t row = begin; row < end; ++row) {
    if (objects.kind == Kind::matrix) {
      validate_distances(objects, row);
    } else {
      objects.visit_row(row, [&](auto values) { validate_values(objects, row, values); });
    }
  }
}

void validate_count(std::size_t count) {
  if (count == 0) {
    throw InputError("there are no objects to cluster");
  }
  if (count > object_limit) {
    throw InputError(fmt::format("{} objects are more than the limit of {}", count, object_limit));
  }
}

}  // namespace genielab::objects
