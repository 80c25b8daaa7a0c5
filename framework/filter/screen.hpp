// A way to discard pairs by their coordinates alone.
#pragma once

#include <cstddef>
#include <genielab/plugin/kernel.hpp>
#include <memory>
#include <optional>
#include <span>

#include "filter/source.hpp"

namespace genielab::filter {

/// The arguments of a block call.
struct Meeting {
  const Block& rows;
  const Block& columns;
  std::span<const double> row_bounds;
  std::span<const double> column_bounds;
};

class Screen {
 public:
  virtual ~Screen() = default;

  virtual std::unique_ptr<Block> pack(std::span<const Rank> objects) const = 0;

  /// Writes the positions of the pairs that may be within their bounds, and returns their number.
  /// Returns nothing if it cannot discard any.
  virtual std::optional<std::size_t> sift(const Meeting& meeting, Edge* pairs) const = 0;
};

/// Compares all coordinates, under any norm and at any scale.
std::unique_ptr<Screen> frame_screen(const Source& source);

/// Compares the strongest directions first. Null if a probe finds that this would not pay.
std::unique_ptr<Screen> projection_screen(const Source& source);

}  // namespace genielab::filter
