// A drawing with two axes and a legend, which makes room for their text.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "report/figures/axis.hpp"
#include "report/figures/svg.hpp"

namespace genielab::report {

/// A finished figure. Its text is raw.
struct Picture {
  /// Safe as the stem of a file's name.
  std::string name;
  std::string title;
  /// How to read it. May be empty.
  std::string caption;
  std::string svg;
  /// Whether it takes the whole width of a page and not half.
  bool wide = false;
};

struct LegendEntry {
  std::string label;
  /// Shown as a line, or with `shape` as a marker in its colour.
  Stroke stroke;
  std::optional<std::size_t> shape;
};

/// At this width, text is of a readable size in one column of a paper and on a phone.
inline constexpr double column_width = 460;

struct Layout {
  double width = column_width;
  /// Of the area between the axes.
  double height = 280;
  /// Labels for Axis::slots at the left, from the top.
  std::vector<std::string> row_names;
  /// Left free below the area and to its right, for the caller's own text.
  double room_below = 0;
  double room_right = 0;
  std::vector<LegendEntry> legend;
};

class Plot {
 public:
  /// Draws the grid, the axes and the legend.
  Plot(Axis x, Axis y, const Layout& layout);

  Point at(double x, double y) const;
  /// The middle of one of Layout::row_names.
  Point at_row(double x, std::size_t row) const;
  /// The corners of the area between the axes.
  Point top_left() const { return top_left_; }
  Point bottom_right() const { return bottom_right_; }

  Svg& svg() { return svg_; }
  Picture finish(std::string name, std::string title, std::string caption = {}) const;

 private:
  /// Returns the height that it takes.
  double draw_legend(const std::vector<LegendEntry>& legend);
  void draw_x_axis(double room_below);
  void draw_y_axis(const std::vector<std::string>& row_names);

  Axis x_;
  Axis y_;
  std::size_t rows_;
  Point size_;
  Point top_left_;
  Point bottom_right_;
  Svg svg_;
};

}  // namespace genielab::report
