// Gower's (1971) dissimilarity of rows with mixed columns: the mean, over the columns that both
// have, of the difference divided by the column's range, or for a nominal column of whether the two
// differ. Rows with no column in common are at 1.
#include <fast_float/fast_float.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <genielab/plugin.hpp>
#include <limits>
#include <memory>
#include <string>
#include <vector>

namespace {

using genielab::Rank;

/// From positions such as "1+4".
std::vector<bool> marked_columns(std::string_view list, std::size_t dimension) {
  std::vector<bool> marked(dimension);
  while (!list.empty()) {
    const std::string_view item = list.substr(0, list.find('+'));
    std::size_t position = 0;
    if (std::from_chars(item.begin(), item.end(), position).ptr != item.end() || position == 0 ||
        position > dimension) {
      throw genielab::bad_input("\"nominal\" should list columns from 1 to " +
                                std::to_string(dimension) + ", such as 1+2");
    }
    marked[position - 1] = true;
    list.remove_prefix(std::min(item.size() + 1, list.size()));
  }
  return marked;
}

/// A row holds its numbers, scaled to the range from 0 to 1, its categories as whole numbers, and
/// NaN where it has no value. A difference capped at 1 is then the right term for any column.
class ScaledRows final : public genielab::FilteredKernel {
 public:
  /// `missing` is NaN if no number stands for a missing value.
  ScaledRows(genielab::Objects objects, const std::vector<bool>& nominal, double missing)
      : width_(objects.dimension()), values_(objects.count() * width_, std::nan("")) {
    for (std::size_t column = 0; column < width_; ++column) {
      const auto value_of = [&](Rank rank) { return objects.get<genielab::Vector>(rank)[column]; };
      std::vector<double> sorted;
      double least = genielab::infinity;
      double greatest = -genielab::infinity;
      for (Rank rank = 0; rank < objects.count(); ++rank) {
        if (value_of(rank) != missing) {
          sorted.push_back(value_of(rank));
          if (rank < objects.fitted_count()) {
            least = std::min(least, sorted.back());
            greatest = std::max(greatest, sorted.back());
          }
        }
      }
      std::ranges::sort(sorted);
      const bool is_whole = sorted.size() == objects.count();
      sorted.erase(std::unique(sorted.begin(), sorted.end()), sorted.end());
      if (is_whole) {
        const bool has_many_categories = nominal[column] && sorted.size() > 2;
        const std::size_t axes = has_many_categories ? std::min(sorted.size(), most_axes) : 1;
        whole_columns_.push_back({column, dimension_, axes});
        dimension_ += axes;
      }
      for (Rank rank = 0; rank < objects.count(); ++rank) {
        if (const double value = value_of(rank); value != missing) {
          values_[rank * width_ + column] =
              nominal[column]
                  ? static_cast<double>(std::ranges::lower_bound(sorted, value) - sorted.begin())
                  : share_of_range(value, least, greatest);
        }
      }
    }
  }

  bool complete() const { return whole_columns_.size() == width_; }

  genielab::Properties properties() const override { return {.triangle_inequality = complete()}; }

  double distance(Rank a, Rank b) const override {
    double sum = 0;
    double shared = 0;
    for (std::size_t column = 0; column < width_; ++column) {
      const double difference =
          std::abs(values_[a * width_ + column] - values_[b * width_ + column]);
      if (!std::isnan(difference)) {
        sum += std::min(difference, 1.0);
        ++shared;
      }
    }
    return shared > 0 ? sum / shared : is_blank(a) && is_blank(b) ? 0 : 1;
  }

  genielab::Geometry geometry() const override {
    return {.norm = genielab::Norm::manhattan,
            .dimension = dimension_,
            .tolerance = static_cast<double>(width_ + 2) * 0x1p-52,
            .blur = 0};
  }

  /// The coordinates of a column without gaps differ by at most its term. A category is half a unit
  /// along an axis, which it shares with others if there are many.
  void locate(Rank object, std::span<double> coordinates) const override {
    std::ranges::fill(coordinates, 0);
    for (const auto& [column, first_axis, axes] : whole_columns_) {
      const double value = values_[object * width_ + column];
      if (axes == 1) {
        coordinates[first_axis] = std::clamp(value, 0.0, 1.0);
      } else {
        coordinates[first_axis + static_cast<std::size_t>(value) % axes] = 0.5;
      }
    }
  }

  /// A mean is of at most width_ terms, and may have underflowed.
  void reach(std::span<double> bounds) const override {
    for (double& bound : bounds) {
      bound = bound * static_cast<double>(width_) + std::numeric_limits<double>::min();
    }
  }

 private:
  static constexpr std::size_t most_axes = 8;

  struct WholeColumn {
    std::size_t column;
    std::size_t first_axis;
    std::size_t axes;
  };

  static double share_of_range(double value, double least, double greatest) {
    const double factor = std::isinf(greatest - least) ? 0.5 : 1;
    return least >= greatest
               ? 0
               : (value * factor - least * factor) / (greatest * factor - least * factor);
  }

  /// Such rows are equal, and equal objects must be at 0.
  bool is_blank(Rank rank) const {
    return std::ranges::all_of(std::span(values_).subspan(rank * width_, width_),
                               [](double value) { return std::isnan(value); });
  }

  std::size_t width_;
  std::vector<double> values_;
  std::vector<WholeColumn> whole_columns_;
  std::size_t dimension_ = 0;
};

struct Gower {
  static constexpr auto name = "gower";
  static constexpr auto summary = "Mean difference of numbers and categories, each from 0 to 1";
  static constexpr auto accepts = GENIELAB_VECTORS;

  std::string nominal;
  std::string missing;

  void parameters(genielab::Parameters& declare) {
    declare("nominal", nominal,
            "which of the clustered columns are categories, such as 1+4; those of text always are");
    declare("missing", missing, "a number that stands for no value; a table's NA always does");
  }

  std::unique_ptr<ScaledRows> bind(genielab::Objects objects,
                                   genielab::Services /*services*/) const {
    double code = std::nan("");
    const char* const end = missing.data() + missing.size();
    const bool is_number = fast_float::from_chars(missing.data(), end, code).ptr == end;
    auto rows =
        std::make_unique<ScaledRows>(objects, marked_columns(nominal, objects.dimension()), code);
    if (!is_number || (!missing.empty() && rows->complete())) {
      throw genielab::bad_input(
          "no value is " + missing +
          ", which stands for a missing one; leave \"missing\" out, and do not transform the data");
    }
    return rows;
  }
};

}  // namespace

GENIELAB_EXPORT(Gower)
