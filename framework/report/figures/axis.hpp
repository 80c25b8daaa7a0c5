// A range of values with round ticks.
#pragma once

#include <algorithm>
#include <limits>
#include <string>
#include <vector>

namespace genielab::report {

/// The least and greatest of some numbers.
struct Extent {
  double low = std::numeric_limits<double>::infinity();
  double high = -std::numeric_limits<double>::infinity();

  void include(double value) {
    low = std::min(low, value);
    high = std::max(high, value);
  }
  bool empty() const { return low > high; }
  /// The whole width may overflow.
  double half_width() const { return high / 2 - low / 2; }
  /// Scaled about its middle, as far as doubles reach.
  Extent with_half_width(double half) const;
};

class Axis {
 public:
  struct Tick {
    double value;
    std::string label;
  };

  /// Any finite extent will do, even an empty one or a single value. Ticks are at least
  /// `least_step` apart.
  static Axis linear(Extent extent, std::string title, double least_step = 0);
  /// The extent must be positive, and more than one value.
  static Axis logarithmic(Extent extent, std::string title);
  /// From 0 to `count`, without ticks, for things that the caller labels.
  static Axis slots(std::size_t count, std::string title = {});

  /// From 0 at the low end to 1 at the high end, and no further.
  double fraction(double value) const;

  const std::string& title() const { return title_; }
  const std::vector<Tick>& ticks() const { return ticks_; }

 private:
  Axis(Extent extent, std::string title) : extent_(extent), title_(std::move(title)) {}

  Extent extent_;
  std::string title_;
  bool logarithmic_ = false;
  std::vector<Tick> ticks_;
};

}  // namespace genielab::report
