// Decides, by a probe, whether to sift along the principal axes and how deep to start.
#include <algorithm>
#include <memory>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "filter/projection.hpp"
#include "filter/screen.hpp"

namespace genielab::filter {
namespace {

class ProjectionScreen final : public Screen {
 public:
  ProjectionScreen(const Source& source, Axes axes)
      : source_(source), projection_(source, std::move(axes)) {}

  std::unique_ptr<Block> pack(std::span<const Rank> objects) const override {
    return projection_.pack(objects);
  }

  std::optional<std::size_t> sift(const Meeting& meeting, Edge* pairs) const override {
    Effort effort;
    return sift(meeting, pairs, effort);
  }

  /// Sifts a few objects against a sample, each under the distance to its nearest there. Returns
  /// whether that took clearly less work than comparing all coordinates.
  bool probe() {
    constexpr double widest_margin = 0.01;
    if (!(projection_.margin() < widest_margin)) {
      return false;
    }
    const auto targets = pack(spread_ranks(GENIELAB_BLOCK_LIMIT, 1));
    const auto queries = pack(spread_ranks(32, 2));
    std::vector<double> bounds(queries->ranks.size());
    std::transform(queries->ranks.begin(), queries->ranks.end(), bounds.begin(),
                   [&](Rank query) { return least_distance(query, targets->ranks); });
    const std::vector<double> zeros(targets->ranks.size());
    std::vector<Edge> pairs(bounds.size() * zeros.size());
    Effort effort;
    const std::size_t passed = sift({*queries, *targets, bounds, zeros}, pairs.data(), effort);
    first_depth_ = std::max(depth_step, effort.terms / std::max<std::size_t>(effort.pairs, 1) /
                                            depth_step * depth_step);

    // In terms of a tile's products. Each query's nearest would pass any screen.
    constexpr std::size_t test_cost = 6;
    constexpr std::size_t refinement_cost = 800;
    const std::size_t distance_cost = 2000 + 40 * source_.dimension();
    const std::size_t work = effort.terms + test_cost * effort.pairs +
                             refinement_cost * effort.refinements +
                             distance_cost * (passed - std::min(passed, bounds.size()));
    return 10 * work < 9 * pairs.size() * source_.dimension();
  }

 private:
  std::size_t sift(const Meeting& meeting, Edge* pairs, Effort& effort) const {
    const auto& rows = static_cast<const ProjectedBlock&>(meeting.rows);
    const auto& columns = static_cast<const ProjectedBlock&>(meeting.columns);
    double row_reaches[ProjectedBlock::most_padded];
    double column_reaches[ProjectedBlock::most_padded];
    source_.reach(meeting.row_bounds, rows.padded(), row_reaches);
    source_.reach(meeting.column_bounds, columns.padded(), column_reaches);
    const double unit = projection_.unit();
    return routines_.sift_projected(
        {rows, columns, projection_.axes(), first_depth_, row_reaches, column_reaches,
         (1 + 2 * source_.tolerance()) / unit, (rows.blur + columns.blur) / unit},
        pairs, effort);
  }

  /// Ranks at even steps, all of which leave `remainder` when divided by 4.
  std::vector<Rank> spread_ranks(std::size_t count, Rank remainder) const {
    std::vector<Rank> ranks(count);
    for (std::size_t i = 0; i < count; ++i) {
      ranks[i] = static_cast<Rank>(i * (source_.count() / 4) / count * 4 + remainder);
    }
    return ranks;
  }

  double least_distance(Rank from, std::span<const Rank> to) const {
    constexpr std::size_t batch = 32;
    double least = infinity;
    for (std::size_t first = 0; first < to.size(); first += batch) {
      source_.poll();
      double bounds[batch];
      double results[batch];
      std::fill_n(bounds, batch, least);
      source_.distances(from, to.subspan(first, batch), bounds, results);
      least = std::min(least, *std::min_element(results, results + batch));
    }
    return least;
  }

  const Source& source_;
  const Routines& routines_ = routines();
  Projection projection_;
  std::size_t first_depth_ = depth_step;
};

/// A projected coordinate is held by rank and again in a block, in 8.25 bytes. All of them may take
/// what a copy of the coordinates in floats would, and 40 MB more. Projecting n objects must also
/// cost far less than comparing them.
std::size_t most_axes(const Source& source) {
  const double bytes_each = 4 * static_cast<double>(source.dimension()) + 40e6 / source.count();
  const std::size_t limit =
      std::min({static_cast<std::size_t>(bytes_each / 8.5), std::size_t{source.count() / 32},
                round_up(source.dimension(), depth_step), std::size_t{1024}});
  return limit / depth_step * depth_step;
}

}  // namespace

std::unique_ptr<Screen> projection_screen(const Source& source) {
  constexpr std::size_t fewest_dimensions = 48;
  constexpr std::size_t most_dimensions = 1 << 16;
  constexpr Rank fewest_objects = 4 * GENIELAB_BLOCK_LIMIT;
  if (source.norm() != Norm::euclidean || source.count() < fewest_objects ||
      source.dimension() < fewest_dimensions || source.dimension() > most_dimensions) {
    return nullptr;
  }
  std::optional<Axes> axes = principal_axes(source, most_axes(source));
  if (!axes) {
    return nullptr;
  }
  auto screen = std::make_unique<ProjectionScreen>(source, std::move(*axes));
  return screen->probe() ? std::move(screen) : nullptr;
}

}  // namespace genielab::filter
