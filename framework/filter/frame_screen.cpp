// Packs each block in a frame of its own, and skips two blocks whose balls are too far apart.
#include <algorithm>
#include <cmath>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "filter/routines.hpp"
#include "filter/screen.hpp"

namespace genielab::filter {
namespace {

/// The coordinates of a block's objects. It keeps them if they are few.
class BlockPoints {
 public:
  BlockPoints(const Source& source, std::span<const Rank> ranks)
      : source_(source),
        ranks_(ranks),
        step_(ranks.size() * source.dimension() <= 1 << 16 ? source.dimension() : 0),
        values_(
            std::make_unique_for_overwrite<double[]>(ranks.size() * step_ + source.dimension())) {
    for (std::size_t i = 0; step_ > 0 && i < ranks.size(); ++i) {
      source.locate(ranks[i], &values_[i * step_]);
    }
  }

  /// Valid until the next call.
  const double* operator[](std::size_t position) const {
    if (step_ == 0) {
      source_.locate(ranks_[position], values_.get());
    }
    return &values_[position * step_];
  }

 private:
  const Source& source_;
  std::span<const Rank> ranks_;
  std::size_t step_;
  std::unique_ptr<double[]> values_;
};

class FrameScreen final : public Screen {
 public:
  explicit FrameScreen(const Source& source)
      : source_(source), dimension_(source.dimension()), origin_(dimension_) {}

  std::unique_ptr<Block> pack(std::span<const Rank> objects) const override {
    // The bound on rounding assumes that the dimension is far below 2^24.
    constexpr std::size_t highest_dimension = 1 << 18;
    auto block = std::make_unique<FrameBlock>(objects);
    if (objects.size() >= group_width && dimension_ <= highest_dimension) {
      fill(*block);
    }
    return block;
  }

  std::optional<std::size_t> sift(const Meeting& meeting, Edge* pairs) const override {
    const auto& rows = static_cast<const FrameBlock&>(meeting.rows);
    const auto& columns = static_cast<const FrameBlock&>(meeting.columns);
    if (rows.unit == 0 || columns.unit == 0) {
      return std::nullopt;
    }
    std::vector<double> room[2];
    const double* row_centre = centre_of(rows, room[0]);
    const double* column_centre = centre_of(columns, room[1]);
    const double between = length(row_centre, column_centre);
    const double extent = between + rows.radius + columns.radius;
    if (!(extent <= 0x1p50 * columns.unit)) {
      return std::nullopt;  // Floats would overflow.
    }

    double row_reaches[GENIELAB_BLOCK_LIMIT];
    double column_reaches[GENIELAB_BLOCK_LIMIT];
    source_.reach(meeting.row_bounds, rows.padded(), row_reaches);
    source_.reach(meeting.column_bounds, columns.padded(), column_reaches);
    const std::span row_span(row_reaches, rows.ranks.size());
    const std::span column_span(column_reaches, columns.ranks.size());
    const double blur = rows.blur + columns.blur;
    const double gap =
        between - rows.radius - columns.radius - 4 * source_.tolerance() * extent - blur;
    const auto short_of_gap = [&](double reach) { return reach < gap; };
    if (std::ranges::all_of(row_span, short_of_gap) &&
        std::ranges::all_of(column_span, short_of_gap)) {
      return 0;
    }
    if (std::ranges::all_of(row_span, [&](double reach) { return reach >= extent; })) {
      return std::nullopt;
    }

    const Floats shift(dimension_);
    routines_.shrink(row_centre, column_centre, 1 / columns.unit, dimension_, shift.data());
    const double factor = (1 + 2 * source_.tolerance()) / columns.unit;
    return routines_.sift_frames(source_.norm(),
                                 {rows, columns, dimension_, shift.data(), extent / columns.unit,
                                  row_reaches, column_reaches, factor, blur / columns.unit},
                                 pairs);
  }

 private:
  double length(const double* a, const double* b) const {
    return routines_.length(source_.norm(), a, b, dimension_);
  }

  const double* centre_of(const FrameBlock& block, std::vector<double>& room) const {
    if (!block.centre.empty()) {
      return block.centre.data();
    }
    room.resize(dimension_);
    source_.locate(block.ranks[0], room.data());
    return room.data();
  }

  /// Leaves a block without floats if squares of its size would leave the range of a double.
  void fill(FrameBlock& block) const {
    const std::size_t count = block.ranks.size();
    const BlockPoints points(source_, block.ranks);
    const double* first = points[0];
    std::vector<double> centre(first, first + dimension_);
    std::vector<double> mean(dimension_);
    double unit = 0;
    for (std::size_t i = 0; i < count; ++i) {
      const double* point = points[i];
      const double away = length(point, centre.data());
      if (!(away < 0x1p500)) {
        return;
      }
      unit = std::max(unit, away);
      for (std::size_t k = 0; k < dimension_; ++k) {
        mean[k] += point[k] - centre[k];
      }
    }
    if (unit < 0x1p-440) {
      return;
    }
    // A stored centre would add up to an eighth to the memory of a small block.
    if (count >= dimension_ / 2 || count >= 256) {
      for (std::size_t k = 0; k < dimension_; ++k) {
        centre[k] += mean[k] / static_cast<double>(count);
      }
      block.centre = centre;
    }
    block.unit = unit;
    store_floats(block, points, centre);
    if (const double blur = source_.coordinates().blur; blur > 0) {
      block.blur = 2 * blur * (length(centre.data(), origin_.data()) + block.radius);
    }
  }

  void store_floats(FrameBlock& block, const BlockPoints& points,
                    const std::vector<double>& centre) const {
    block.values = Floats(block.stored() * dimension_, 0);
    block.starts = Floats(block.padded(), static_cast<float>(infinity));
    std::vector<float> shrunk(dimension_);
    const double factor = 1 / block.unit;
    for (std::size_t i = 0; i < block.ranks.size(); ++i) {
      const double* point = points[i];
      routines_.shrink(point, centre.data(), factor, dimension_, shrunk.data());
      float* packed = &block.values[group_offset(i, dimension_)];
      for (std::size_t k = 0; k < dimension_; ++k) {
        packed[k * group_width] = shrunk[k];
      }
      const double away = length(point, centre.data());
      const double square = (away * factor) * (away * factor);
      block.starts[i] = source_.norm() == Norm::euclidean ? static_cast<float>(square) : 0;
      block.radius = std::max(block.radius, away);
    }
  }

  const Source& source_;
  const Routines& routines_ = routines();
  std::size_t dimension_;
  std::vector<double> origin_;
};

}  // namespace

std::unique_ptr<Screen> frame_screen(const Source& source) {
  return std::make_unique<FrameScreen>(source);
}

}  // namespace genielab::filter
