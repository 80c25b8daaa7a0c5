#include "report/figures/plot.hpp"

#include <array>
#include <cmath>

#include "report/escape.hpp"

namespace genielab::report {
namespace {

constexpr double line_height = 20;
constexpr double tick_length = 4;
constexpr double page_margin = 8;
constexpr std::size_t longest_name = 28;
constexpr std::size_t longest_axis_title = 44;
constexpr Lettering tick_lettering{.anchor = Anchor::end, .size = 12};

double widest_tick(const Axis& axis) {
  double widest = 0;
  for (const Axis::Tick& tick : axis.ticks()) {
    widest = std::max(widest, tick_lettering.width_of(tick.label));
  }
  return widest;
}

double room_at_left(const Axis& y, const std::vector<std::string>& row_names) {
  double widest = widest_tick(y);
  for (const std::string& name : row_names) {
    widest = std::max(widest, tick_lettering.width_of(shorten(name, longest_name)));
  }
  return page_margin + (y.title().empty() ? 0 : line_height) + widest + 2 * tick_length;
}

}  // namespace

Plot::Plot(Axis x, Axis y, const Layout& layout)
    : x_(std::move(x)), y_(std::move(y)), rows_(layout.row_names.size()), size_{layout.width, 0} {
  top_left_.x = room_at_left(y_, layout.row_names);
  top_left_.y = page_margin + tick_length + draw_legend(layout.legend);
  bottom_right_ = {layout.width - page_margin - std::max(layout.room_right, widest_tick(x_) / 2),
                   top_left_.y + layout.height};
  size_.y = bottom_right_.y + layout.room_below + page_margin +
            line_height * (int{!x_.ticks().empty()} + int{!x_.title().empty()});
  draw_y_axis(layout.row_names);
  draw_x_axis(layout.room_below);
}

Point Plot::at(double x, double y) const {
  return {std::lerp(top_left_.x, bottom_right_.x, x_.fraction(x)),
          std::lerp(bottom_right_.y, top_left_.y, y_.fraction(y))};
}

Point Plot::at_row(double x, std::size_t row) const { return at(x, rows_ - row - 0.5); }

Picture Plot::finish(std::string name, std::string title, std::string caption) const {
  std::string svg = svg_.finish(size_, title);
  return {std::move(name), std::move(title), std::move(caption), std::move(svg),
          size_.x > column_width};
}

double Plot::draw_legend(const std::vector<LegendEntry>& legend) {
  constexpr Lettering lettering{.size = 12};
  Point pen{top_left_.x, page_margin + tick_length};
  for (const LegendEntry& entry : legend) {
    const std::string label = shorten(entry.label, longest_name);
    const double swatch = entry.shape ? 10 : 24;
    const double width = swatch + tick_length + lettering.width_of(label);
    if (pen.x > top_left_.x && pen.x + width > size_.x) {
      pen = {top_left_.x, pen.y + line_height};
    }
    if (entry.shape) {
      svg_.markers(std::array{Point{pen.x + swatch / 2, pen.y}}, *entry.shape, 4,
                   entry.stroke.colour);
    } else {
      svg_.line(pen, {pen.x + swatch, pen.y}, entry.stroke);
    }
    svg_.text({pen.x + swatch + tick_length, pen.y}, label, lettering);
    pen.x += width + page_margin;
  }
  return legend.empty() ? 0 : pen.y + tick_length;
}

void Plot::draw_x_axis(double room_below) {
  const double bottom = bottom_right_.y;
  const double label_width = widest_tick(x_) + page_margin;
  double free_from = 0;
  for (const Axis::Tick& tick : x_.ticks()) {
    const double x = at(tick.value, 0).x;
    svg_.line({x, top_left_.y}, {x, bottom}, {grid_ink});
    svg_.line({x, bottom}, {x, bottom + tick_length}, {faint_ink});
    if (x >= free_from) {
      svg_.text({x, bottom + 14}, tick.label, {Anchor::middle, tick_lettering.size});
      free_from = x + label_width;
    }
  }
  if (!x_.ticks().empty()) {
    svg_.line({top_left_.x, bottom}, bottom_right_, {faint_ink});
  }
  if (!x_.title().empty()) {
    const double y = bottom + room_below + 14 + (x_.ticks().empty() ? 0 : line_height);
    svg_.text({(top_left_.x + bottom_right_.x) / 2, y}, shorten(x_.title(), longest_axis_title),
              {Anchor::middle});
  }
}

void Plot::draw_y_axis(const std::vector<std::string>& row_names) {
  const double left = top_left_.x;
  for (const Axis::Tick& tick : y_.ticks()) {
    const double y = at(0, tick.value).y;
    svg_.line({left, y}, {bottom_right_.x, y}, {grid_ink});
    svg_.line({left - tick_length, y}, {left, y}, {faint_ink});
    svg_.text({left - 2 * tick_length, y}, tick.label, tick_lettering);
  }
  if (!y_.ticks().empty()) {
    svg_.line(top_left_, {left, bottom_right_.y}, {faint_ink});
  }
  for (std::size_t row = 0; row < row_names.size(); ++row) {
    svg_.text({left - 2 * tick_length, at_row(0, row).y}, shorten(row_names[row], longest_name),
              tick_lettering);
  }
  if (!y_.title().empty()) {
    svg_.text({page_margin + tick_length, (top_left_.y + bottom_right_.y) / 2},
              shorten(y_.title(), longest_axis_title), {.anchor = Anchor::middle, .upright = true});
  }
}

}  // namespace genielab::report
