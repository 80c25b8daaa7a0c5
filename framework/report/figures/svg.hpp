// A drawing in SVG. It uses attributes and no style sheet, so that editors and converters show
// what a browser does.
#pragma once

#include <span>
#include <string>
#include <string_view>

namespace genielab::report {

/// In pixels from the top left.
struct Point {
  double x = 0;
  double y = 0;
};

inline constexpr std::string_view ink = "#222";
inline constexpr std::string_view faint_ink = "#767676";
inline constexpr std::string_view grid_ink = "#e4e4e4";

/// The colours of Okabe and Ito (2008), which colour-blind readers can tell apart. They repeat
/// after seven, so series also differ in their dashes or markers.
std::string_view series_colour(std::size_t series);

struct Stroke {
  std::string_view colour = ink;
  double width = 1;
  std::string_view dashes;
};

Stroke series_stroke(std::size_t series);

enum class Anchor { start, middle, end };

struct Lettering {
  Anchor anchor = Anchor::start;
  double size = 13;
  std::string_view colour = ink;
  /// Turned to read from bottom to top.
  bool upright = false;
  /// Bold with a white outline, to stand out over marks.
  bool outlined = false;

  /// An estimate, since the reader's font is unknown.
  double width_of(std::string_view text) const;
};

/// All text is raw.
class Svg {
 public:
  void line(std::span<const Point> points, const Stroke& stroke);
  void line(Point from, Point to, const Stroke& stroke);
  void polygon(std::span<const Point> points, std::string_view fill);
  void rectangle(Point corner, Point opposite, std::string_view fill);
  /// Shape 0 is a disc. Five shapes take turns.
  void markers(std::span<const Point> centres, std::size_t shape, double radius,
               std::string_view fill, double opacity = 1);
  /// `at` is halfway up the letters.
  void text(Point at, std::string_view text, const Lettering& lettering = {});

  /// The whole element, fit for a file or a page. Screen readers speak the title.
  std::string finish(Point size, std::string_view title) const;

 private:
  std::string body_;
};

}  // namespace genielab::report
