// Subspace iteration from a random start, a batch of axes at a time. Poor axes would only let more
// pairs through, so a few rounds do.
#include "filter/axes.hpp"

#include <algorithm>
#include <cmath>
#include <genielab/plugin/random.hpp>
#include <optional>
#include <vector>

#include "filter/routines.hpp"

namespace genielab::filter {
namespace {

/// Rows `first` to `first + count` of a matrix as columns.
Matrix transposed(const Matrix& rows, std::size_t first, std::size_t count) {
  Matrix columns(rows.width(), count);
  for (std::size_t i = 0; i < count; ++i) {
    for (std::size_t k = 0; k < rows.width(); ++k) {
      columns[k][i] = rows[first + i][k];
    }
  }
  return columns;
}

class AxisFinder {
 public:
  AxisFinder(const Source& source, std::size_t limit)
      : source_(source),
        width_(round_up(source.dimension(), group_width)),
        mean_(source.dimension()),
        sample_(std::min<std::size_t>(source.count() / 8, 4096), source.dimension()),
        axes_(limit, source.dimension()) {}

  std::optional<Axes> run() {
    constexpr std::size_t batch = 64;
    constexpr double negligible = 0.04;
    if (!draw_sample()) {
      return std::nullopt;
    }
    const double variance = sum_of_squares(sample_);
    double missing = variance;
    while (found_ < axes_.height() && missing > negligible * variance) {
      missing -= add_axes(std::min(batch, axes_.height() - found_));
    }
    return Axes{mean_, unit_, transposed(axes_, 0, found_), skew()};
  }

 private:
  template <class Visit>
  void for_each_sampled(Visit visit) const {
    std::vector<double> point(source_.dimension());
    for (std::size_t i = 0; i < sample_.height(); ++i) {
      source_.poll();
      source_.locate(static_cast<Rank>(i * source_.count() / sample_.height()), point.data());
      visit(i, point.data());
    }
  }

  bool draw_sample() {
    const double weight = 1 / static_cast<double>(sample_.height());
    for_each_sampled([&](std::size_t /*index*/, const double* point) {
      for (std::size_t k = 0; k < mean_.size(); ++k) {
        mean_[k] += point[k] * weight;
      }
    });
    for_each_sampled([&](std::size_t /*index*/, const double* point) {
      unit_ += routines_.length(Norm::euclidean, point, mean_.data(), mean_.size()) * weight;
    });
    if (!(unit_ > 0x1p-400 && unit_ < 0x1p480)) {
      return false;
    }
    for_each_sampled([&](std::size_t index, const double* point) {
      routines_.shrink(point, mean_.data(), 1 / unit_, mean_.size(), sample_[index]);
    });
    return true;
  }

  double sum_of_squares(const Matrix& matrix) const {
    double sum = 0;
    for (std::size_t row = 0; row < matrix.height(); ++row) {
      sum += routines_.dot(matrix[row], matrix[row], round_up(matrix.width(), group_width));
    }
    return sum;
  }

  /// Returns about how much of the sample's sum of squares lies along the new axes.
  double add_axes(std::size_t count) {
    constexpr int rounds = 3;
    Matrix scores(sample_.height(), count);
    for (std::size_t i = 0; i < scores.height(); ++i) {
      std::generate_n(scores[i], count, [&] { return random_.uniform() - 0.5; });
    }
    for (int round = 0; round < rounds; ++round) {
      const Matrix next = routines_.multiply(scores, Left::transposed, sample_);
      for (std::size_t i = 0; i < count; ++i) {
        source_.poll();
        std::copy_n(next[i], width_, axes_[found_ + i]);
        orthonormalise(found_ + i);
      }
      scores = routines_.multiply(sample_, Left::as_it_is, transposed(axes_, found_, count));
    }
    found_ += count;
    return sum_of_squares(scores);
  }

  /// Gram and Schmidt's process. Twice is enough (Kahan, in Parlett 1980): a vector that loses half
  /// its length the second time lay among the earlier axes, and becomes zero.
  void orthonormalise(std::size_t index) {
    float* axis = axes_[index];
    for (const double least : {1e-15, 0.5}) {
      for (std::size_t earlier = 0; earlier < index; ++earlier) {
        routines_.remove_part(axes_[earlier], axis, width_);
      }
      const double length = std::sqrt(routines_.dot(axis, axis, width_));
      const auto factor = static_cast<float>(length > least ? 1 / length : 0);
      std::transform(axis, axis + width_, axis, [&](float value) {
        return std::abs(value * factor) > 0x1p-40F ? value * factor : 0;
      });
    }
  }

  double skew() const {
    double squares = 0;
    for (std::size_t i = 0; i < found_; ++i) {
      source_.poll();
      const double own = routines_.dot(axes_[i], axes_[i], width_);
      squares += own == 0 ? 0 : (own - 1) * (own - 1);
      for (std::size_t j = 0; j < i; ++j) {
        const double product = routines_.dot(axes_[i], axes_[j], width_);
        squares += 2 * product * product;
      }
    }
    return std::sqrt(squares);
  }

  const Source& source_;
  const Routines& routines_ = routines();
  Random random_{0};
  std::size_t width_;
  std::vector<double> mean_;
  double unit_ = 0;
  Matrix sample_;
  Matrix axes_;
  std::size_t found_ = 0;
};

}  // namespace

std::optional<Axes> principal_axes(const Source& source, std::size_t limit) {
  return AxisFinder(source, limit).run();
}

}  // namespace genielab::filter
