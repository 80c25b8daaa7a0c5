#include "report/figures/axis.hpp"

#include <fmt/format.h>

#include <cmath>

namespace genielab::report {
namespace {

double decade_of(double value) { return std::floor(std::log10(value)); }

/// The least of 1, 2 and 5 times a power of ten that is at least `step`.
double round_step(double step) {
  const double unit = std::pow(10.0, decade_of(step));
  for (const double multiple : {1.0, 2.0, 5.0}) {
    if (multiple * unit >= step) {
      return multiple * unit;
    }
  }
  return 10 * unit;
}

}  // namespace

Extent Extent::with_half_width(double half) const {
  constexpr double largest = std::numeric_limits<double>::max();
  const double middle = low / 2 + high / 2;
  return {std::max(middle - half, -largest), std::min(middle + half, largest)};
}

Axis Axis::linear(Extent extent, std::string title, double least_step) {
  if (extent.empty()) {
    extent = {0, 1};
  }
  const double magnitude = std::max(std::abs(extent.low), std::abs(extent.high));
  const double narrowest = std::max(1e-13 * magnitude, 1e-305);
  if (extent.half_width() == 0) {
    extent = magnitude == 0 ? Extent{0, 1} : extent.with_half_width(magnitude / 2 + narrowest);
  } else if (extent.half_width() < narrowest) {
    extent = extent.with_half_width(narrowest);
  }

  Axis axis(extent, std::move(title));
  const double step = round_step(std::max(extent.half_width() / 3.5, least_step));
  const int digits = std::max(7.0, decade_of(magnitude + narrowest) - decade_of(step) + 2);
  constexpr double rounding = 1e-9;
  const auto first = static_cast<long long>(std::ceil(extent.low / step - rounding));
  const auto last = static_cast<long long>(std::floor(extent.high / step + rounding));
  for (long long i = first; i <= last; ++i) {
    axis.ticks_.push_back({i * step, fmt::format("{:.{}g}", i * step, digits)});
  }
  return axis;
}

Axis Axis::logarithmic(Extent extent, std::string title) {
  Axis axis(extent, std::move(title));
  axis.logarithmic_ = true;
  for (int decade = decade_of(extent.low); decade <= decade_of(extent.high); ++decade) {
    const double value = std::pow(10.0, decade);
    if (value >= extent.low) {
      axis.ticks_.push_back({value, fmt::format("{:.7g}", value)});
    }
  }
  return axis;
}

Axis Axis::slots(std::size_t count, std::string title) {
  return {{0, std::max<double>(count, 1)}, std::move(title)};
}

double Axis::fraction(double value) const {
  const double inside = std::clamp(value, extent_.low, extent_.high);
  if (logarithmic_) {
    return std::log(inside / extent_.low) / std::log(extent_.high / extent_.low);
  }
  return (inside / 2 - extent_.low / 2) / extent_.half_width();
}

}  // namespace genielab::report
