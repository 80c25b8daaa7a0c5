// k-means: Lloyd's iteration from greedy k-means++ seeds (Arthur and Vassilvitskii 2007), with
// Hamerly's bounds (2010) to skip the points whose centre cannot have changed.
#include <atomic>
#include <cmath>
#include <genielab/plugin.hpp>
#include <mutex>
#include <numeric>
#include <utility>
#include <vector>

#include "methods/points.hpp"

namespace genielab::methods {
namespace {

/// One start, and its descent to a local minimum of the sum of squares.
class Descent {
 public:
  Descent(const Points& points, std::uint32_t clusters, Services services)
      : points_(points),
        services_(services),
        centres_(clusters, points.dimension()),
        labels_(points.count()),
        to_own_(points.count(), infinity),
        to_others_(points.count(), 0) {}

  const std::vector<std::uint32_t>& labels() const { return labels_; }

  /// Each centre is the best of a few points, drawn in proportion to their squared distances from
  /// the centres so far.
  template <class CheckIn>
  void seed(Random random, CheckIn check_in) {
    const int trials = 2 + static_cast<int>(std::log(static_cast<double>(centres_.count())));
    std::vector<double> squares(points_.count(), infinity);
    std::vector<double> sums(points_.count());
    for (std::size_t centre = 0; centre < centres_.count(); ++centre) {
      check_in();
      double least = infinity;
      std::vector<double> best;
      for (int trial = 0; trial < (centre == 0 ? 1 : trials); ++trial) {
        const std::size_t point = centre == 0 ? random.below(sums.size()) : draw(sums, random);
        std::vector<double> lowered = lowered_by(point, squares);
        const double total = std::accumulate(lowered.begin(), lowered.end(), 0.0);
        if (total < least) {
          least = total;
          best = std::move(lowered);
          centres_.assign(centre, points_[point]);
        }
      }
      squares = std::move(best);
      std::partial_sum(squares.begin(), squares.end(), sums.begin());
    }
  }

  /// Returns whether any label changed.
  bool iterate() {
    const std::vector<std::uint32_t> before = labels_;
    in_ranges([&](std::size_t point) { return assign(point); });
    fill_empty_clusters();
    move_centres();
    return labels_ != before;
  }

  double sum_of_squares() const {
    double sum = 0;
    for (std::size_t point = 0; point < points_.count(); ++point) {
      sum += square_to_own(point);
    }
    services_.count_evaluations(points_.count());
    return sum;
  }

 private:
  /// `step` returns how many distances it computed for a point.
  template <class Step>
  void in_ranges(Step step) const {
    services_.parallel_ranges(points_.count(), 8192, [&](auto begin, auto end, unsigned) {
      std::size_t evaluations = 0;
      for (std::size_t point = begin; point < end; ++point) {
        evaluations += step(point);
      }
      services_.count_evaluations(evaluations);
    });
  }

  static std::size_t draw(const std::vector<double>& sums, Random& random) {
    const double target = random.uniform() * sums.back();
    return std::upper_bound(sums.begin(), sums.end() - 1, target) - sums.begin();
  }

  std::vector<double> lowered_by(std::size_t centre, std::vector<double> squares) const {
    in_ranges([&](std::size_t point) {
      squares[point] = std::min(squares[point], squared_distance(points_[point], points_[centre]));
      return 1;
    });
    return squares;
  }

  double square_to_own(std::size_t point) const {
    return squared_distance(points_[point], centres_[labels_[point]]);
  }

  /// A point stays where it is on a tie.
  std::size_t assign(std::size_t point) {
    if (to_own_[point] <= to_others_[point]) {
      return 0;
    }
    double least = square_to_own(point);
    to_own_[point] = std::sqrt(least);
    if (to_own_[point] <= to_others_[point]) {
      return 1;
    }
    const std::uint32_t own = labels_[point];
    double second = infinity;
    for (std::uint32_t centre = 0; centre < centres_.count(); ++centre) {
      if (centre == own) {
        continue;
      }
      const double square = squared_distance(points_[point], centres_[centre]);
      second = std::min(second, std::max(square, least));
      if (square < least) {
        least = square;
        labels_[point] = centre;
      }
    }
    to_own_[point] = std::sqrt(least);
    to_others_[point] = std::sqrt(second);
    return centres_.count();
  }

  /// An empty cluster takes the point farthest from its centre, of those that are not alone.
  void fill_empty_clusters() {
    sizes_.assign(centres_.count(), 0);
    for (const std::uint32_t label : labels_) {
      ++sizes_[label];
    }
    for (std::uint32_t centre = 0; centre < centres_.count(); ++centre) {
      if (sizes_[centre] > 0) {
        continue;
      }
      std::size_t farthest = 0;
      double most = -1;
      for (std::size_t point = 0; point < points_.count(); ++point) {
        const double square = square_to_own(point);
        if (sizes_[labels_[point]] > 1 && square > most) {
          most = square;
          farthest = point;
        }
      }
      services_.count_evaluations(points_.count());
      --sizes_[std::exchange(labels_[farthest], centre)];
      sizes_[centre] = 1;
      centres_.assign(centre, points_[farthest]);
      to_own_[farthest] = 0;
      std::fill(to_others_.begin(), to_others_.end(), 0);
    }
  }

  /// Sums the differences from the old centres, which are small where the coordinates are not.
  void move_centres() {
    Rows pulls(centres_.count(), points_.dimension());
    for (std::size_t point = 0; point < points_.count(); ++point) {
      const std::uint32_t own = labels_[point];
      for (std::size_t i = 0; i < points_.dimension(); ++i) {
        pulls[own][i] += points_[point][i] - centres_[own][i];
      }
    }
    std::vector<double> moves(centres_.count());
    for (std::size_t centre = 0; centre < centres_.count(); ++centre) {
      const std::span<double> mean = pulls[centre];
      for (std::size_t i = 0; i < mean.size(); ++i) {
        mean[i] = centres_[centre][i] + mean[i] / sizes_[centre];
      }
      moves[centre] = std::sqrt(squared_distance(mean, centres_[centre]));
      centres_.assign(centre, mean);
    }
    const double longest = *std::max_element(moves.begin(), moves.end());
    for (std::size_t point = 0; point < points_.count(); ++point) {
      to_own_[point] += moves[labels_[point]];
      to_others_[point] -= longest;
    }
  }

  const Points& points_;
  Services services_;
  Rows centres_;
  std::vector<std::uint32_t> sizes_;
  std::vector<std::uint32_t> labels_;
  std::vector<double> to_own_;     ///< at least the distance to the point's centre
  std::vector<double> to_others_;  ///< at most the distance to any other
};

struct KMeans {
  static constexpr auto name = "kmeans";
  static constexpr auto summary = "k-means: the best of several k-means++ starts";
  static constexpr auto needs = GENIELAB_NEEDS_EUCLIDEAN_COORDINATES;

  std::uint32_t restarts = 10;
  std::uint32_t iterations = 300;

  void parameters(Parameters& declare) {
    declare("restarts", restarts, "how many starts to try", {.minimum = 1});
    declare("iterations", iterations, "the most iterations from each start", {.minimum = 1});
  }

  void partition(Space space, Services services, std::uint32_t clusters,
                 std::span<std::uint32_t> labels) const {
    const Points points(space);
    std::mutex mutex;
    std::pair<double, std::size_t> best{infinity, 0};
    std::atomic<std::uint32_t> finished = 0;
    const auto check_in = [&] { services.progress(static_cast<double>(finished) / restarts); };

    services.parallel_for(restarts, [&](std::size_t start, unsigned /*worker*/) {
      Descent descent(points, clusters, services);
      descent.seed(Random(Random(Random(services.seed()).next() + start).next()), check_in);
      for (std::uint32_t done = 0; done < iterations && descent.iterate(); ++done) {
        check_in();
      }
      const std::pair outcome{descent.sum_of_squares(), start};
      const std::scoped_lock lock(mutex);
      ++finished;
      if (outcome < best) {
        best = outcome;
        std::copy(descent.labels().begin(), descent.labels().end(), labels.begin());
      }
    });
  }
};

}  // namespace
}  // namespace genielab::methods

GENIELAB_EXPORT(genielab::methods::KMeans)
