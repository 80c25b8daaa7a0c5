#include "report/figures/svg.hpp"

#include <fmt/format.h>

#include <array>
#include <cmath>

#include "report/escape.hpp"

namespace genielab::report {
namespace {

/// A tenth of a pixel is finer than print shows.
double tenths(double pixels) { return std::round(10 * pixels) / 10 + 0.0; }

std::string path_through(std::span<const Point> points) {
  std::string path;
  for (const Point& point : points) {
    path += fmt::format("{}{} {}", path.empty() ? 'M' : ' ', tenths(point.x), tenths(point.y));
  }
  return path;
}

/// A closed outline, relative to its leftmost point, which is level with the centre.
std::string marker_outline(std::size_t shape, double radius) {
  constexpr std::array<std::string_view, 5> outlines{
      "a{0} {0} 0 1 0 {1} 0a{0} {0} 0 1 0-{1} 0z",  // disc
      "m0 {0}h{1}l-{0}-{1}z",                       // triangle
      "m0-{0}h{1}v{1}h-{1}z",                       // square
      "l{0}-{2} {0} {2}-{0} {2}z",                  // diamond
      "m0-{0}h{1}l-{0} {1}z",                       // inverted triangle
  };
  return fmt::format(fmt::runtime(outlines[shape % outlines.size()]), tenths(radius),
                     2 * tenths(radius), tenths(1.4 * radius));
}

}  // namespace

std::string_view series_colour(std::size_t series) {
  constexpr std::array<std::string_view, 7> colours{"#0072b2", "#e69f00", "#009e73", "#cc79a7",
                                                    "#56b4e9", "#d55e00", "#000000"};
  return colours[series % colours.size()];
}

Stroke series_stroke(std::size_t series) {
  constexpr std::array<std::string_view, 4> dashes{"", "7 2", "2 2", "8 2 2 2"};
  return {series_colour(series), 1.7, dashes[series % dashes.size()]};
}

double Lettering::width_of(std::string_view text) const { return 0.58 * size * text_width(text); }

void Svg::line(std::span<const Point> points, const Stroke& stroke) {
  body_ +=
      fmt::format(R"(<path d="{}" fill="none" stroke="{}")", path_through(points), stroke.colour);
  if (stroke.width != 1) {
    body_ += fmt::format(R"( stroke-width="{}")", stroke.width);
  }
  if (!stroke.dashes.empty()) {
    body_ += fmt::format(R"( stroke-dasharray="{}")", stroke.dashes);
  }
  body_ += "/>\n";
}

void Svg::line(Point from, Point to, const Stroke& stroke) { line(std::array{from, to}, stroke); }

void Svg::polygon(std::span<const Point> points, std::string_view fill) {
  body_ += fmt::format("<path d=\"{}z\" fill=\"{}\"/>\n", path_through(points), fill);
}

void Svg::rectangle(Point corner, Point opposite, std::string_view fill) {
  polygon(std::array{corner, Point{opposite.x, corner.y}, opposite, Point{corner.x, opposite.y}},
          fill);
}

void Svg::markers(std::span<const Point> centres, std::size_t shape, double radius,
                  std::string_view fill, double opacity) {
  if (centres.empty()) {
    return;
  }
  const std::string outline = marker_outline(shape, radius);
  body_ += fmt::format(R"(<path fill="{}" fill-opacity="{}" d=")", fill, opacity);
  for (const Point& centre : centres) {
    body_ += fmt::format("M{} {}{}", tenths(centre.x - radius), tenths(centre.y), outline);
  }
  body_ += "\"/>\n";
}

void Svg::text(Point at, std::string_view text, const Lettering& lettering) {
  constexpr std::array<std::string_view, 3> anchors{"start", "middle", "end"};
  const double to_baseline = 0.35 * lettering.size;
  const std::string place =
      lettering.upright ? fmt::format(R"x(transform="translate({} {}) rotate(-90)")x",
                                      tenths(at.x + to_baseline), tenths(at.y))
                        : fmt::format(R"(x="{}" y="{}")", tenths(at.x), tenths(at.y + to_baseline));
  const auto add = [&](std::string_view style) {
    body_ += fmt::format("<text {} text-anchor=\"{}\" font-size=\"{}\" fill=\"{}\"{}>{}</text>\n",
                         place, anchors[static_cast<int>(lettering.anchor)], lettering.size,
                         lettering.colour, style, escape_markup(text));
  };
  if (lettering.outlined) {
    add(R"( font-weight="bold" stroke="#fff" stroke-width="4")");
  }
  add(lettering.outlined ? R"( font-weight="bold")" : "");
}

std::string Svg::finish(Point size, std::string_view title) const {
  return fmt::format(
      R"(<svg xmlns="http://www.w3.org/2000/svg" width="{0}" height="{1}" viewBox="0 0 {0} {1}")"
      R"( role="img" font-family="Helvetica, Arial, sans-serif" stroke-linejoin="round">)"
      "\n<title>{2}</title>\n<rect width=\"{0}\" height=\"{1}\" fill=\"#fff\"/>\n{3}</svg>\n",
      std::ceil(size.x), std::ceil(size.y), escape_markup(title), body_);
}

}  // namespace genielab::report
