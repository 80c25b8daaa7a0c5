// Columns of numbers that do not measure the objects.
#include <cmath>
#include <functional>

#include "io/audit/audit.hpp"
#include "io/guesses/names.hpp"
#include "io/table/column_list.hpp"
#include "io/text.hpp"

namespace genielab::io {
namespace {

/// One column in rows from all over the table.
struct Profile {
  std::size_t size = 0;
  std::size_t distinct = 0;
  double least = 0;
  double range = 0;
  bool whole = true;
  bool rising = true;

  explicit Profile(std::vector<double> values) : size(values.size()) {
    whole = std::ranges::all_of(values, [](double value) { return value == std::floor(value); });
    rising = std::ranges::adjacent_find(values, std::greater_equal()) == values.end();
    std::ranges::sort(values);
    least = values.front();
    range = values.back() - least;
    distinct = std::unique(values.begin(), values.end()) - values.begin();
  }
};

/// Of a series, only the first values are columns. A row of point sets is one point.
Profile profile_of(const Objects& objects, std::size_t feature) {
  constexpr std::size_t sampled = 1000;
  const bool series = objects.kind == Kind::series;
  const std::size_t rows = series ? objects.count : objects.values.size() / objects.dimension;
  std::vector<double> values;
  for (std::size_t row = 0; row < rows; row += rows / sampled + 1) {
    values.push_back(series ? objects.values_of(row)[std::min(feature, objects.length_of(row) - 1)]
                            : objects.values[row * objects.dimension + feature]);
  }
  return Profile(std::move(values));
}

class FeatureAudit {
 public:
  FeatureAudit(Input& input, const Layout& layout, const Roles& roles, const Objects& objects)
      : input_(input), layout_(layout), roles_(roles), objects_(objects) {
    // The ends of a wide table are where ids and classes stand.
    constexpr std::size_t at_each_end = 16;
    const std::size_t width = roles.features.size();
    for (std::size_t feature = 0; feature < width; ++feature) {
      if (feature < at_each_end || feature + at_each_end >= width) {
        profiles_.push_back(profile_of(objects, feature));
        fractional_ += profiles_.back().whole ? 0 : 1;
      }
    }
  }

  /// One warning is enough for one column.
  void run() {
    if (objects_.kind == Kind::point_sets || !(check_id() || check_class())) {
      check_swamping();
    }
  }

 private:
  bool check_id() {
    constexpr std::size_t beyond_chance = 5;
    const Profile& first = profiles_[0];
    const bool consecutive = first.distinct == first.size && first.range + 1 == first.size;
    const bool counts =
        consecutive ? first.size + (first.rising && first.least <= 1 ? 1 : 0) >= beyond_chance
                    : first.size >= 2 * beyond_chance && first.rising &&
                          (fractional_ + 1 == profiles_.size() ||
                           counts_rows(layout_.sample_of(roles_.features[0])));
    if (roles_.id || !first.whole || !counts) {
      return false;
    }
    const std::size_t column = roles_.features[0];
    input_.warn(nullptr, "column {} numbers the rows, yet is clustered; if it is an id, use {}",
                layout_.title_of(column),
                input_.flag(&ReadOptions::id_column, spell_column(layout_, column)));
    return true;
  }

  /// With a header, audit_roles goes by the names.
  bool check_class() {
    constexpr std::size_t most_classes = 100;
    const std::size_t last = profiles_.size() - 1;
    if (roles_.truth || !layout_.names.empty() || last < 2 || 2 * fractional_ <= last) {
      return false;
    }
    const bool series = objects_.kind == Kind::series;
    for (const std::size_t end : {std::size_t{0}, last}) {
      const Profile& profile = profiles_[end];
      if (profile.whole && !profiles_[end == 0 ? 1 : last - 1].whole && profile.distinct > 1 &&
          profile.distinct <=
              std::min(most_classes, series ? profile.size : 2 * profile.size / 3) &&
          (end == 0 || !series)) {
        const std::size_t column = end == 0 ? roles_.features.front() : roles_.features.back();
        input_.warn(nullptr, "column {} has only {}, yet is clustered; if they are classes, use {}",
                    layout_.title_of(column), counted(profile.distinct, "whole number"),
                    input_.flag(&ReadOptions::truth_column, spell_column(layout_, column)));
        return true;
      }
    }
    return false;
  }

  /// Features may differ in scale on purpose, so among vectors only a clock or a counter is
  /// suspect.
  void check_swamping() {
    constexpr double overwhelming = 1000;
    constexpr double epoch_seconds = 1e9;
    const auto widest = std::ranges::max_element(profiles_, {}, &Profile::range);
    double others = 0;
    for (const Profile& profile : profiles_) {
      others = &profile == &*widest ? others : std::max(others, profile.range);
    }
    const std::size_t feature = widest - profiles_.begin();
    const std::size_t column = roles_.features[feature];
    const bool clock = mentions(layout_.name_of(column), {"time", "date"}) ||
                       (widest->whole && widest->least >= epoch_seconds);
    const bool swamps = others > 0 && widest->range > (clock ? 10 : overwhelming) * others;
    const bool suspect =
        objects_.kind == Kind::point_sets ||
        (objects_.kind == Kind::vectors && clock && widest->range > overwhelming * others);
    if (!swamps || !suspect || profiles_.size() < roles_.features.size()) {
      return;
    }
    Columns rest = roles_.features;
    std::erase(rest, column);
    input_.warn(
        nullptr,
        "column {} swamps the others, with {:.3g} times their range; to leave it out, use {}",
        layout_.title_of(column), widest->range / others,
        input_.flag(&ReadOptions::columns, spell_columns(layout_, rest)));
  }

  Input& input_;
  const Layout& layout_;
  const Roles& roles_;
  const Objects& objects_;
  std::vector<Profile> profiles_;
  std::size_t fractional_ = 0;
};

/// A first row such as "150 4" above 150 rows of 4 numbers, or "150" above 150 numbers.
void check_for_counts(Input& input, const Layout& layout, const Objects& objects) {
  const std::span<const double> first = objects.values_of(0);
  if (objects.count > 4 && layout.names.empty() && first.size() <= 2 && !input.options.header &&
      first[0] == static_cast<double>(objects.count - 1) && is_digits(layout.sample[0].at(0)) &&
      (first.size() == 1 || first[1] == 2)) {
    input.warn(layout.body.data(),
               "the row counts those below, yet is clustered; if it is no object, use {}",
               input.flag(&ReadOptions::skip, std::to_string(input.line_of(layout.body.data()))));
  }
}

}  // namespace

void audit_features(Input& input, const Layout& layout, const Roles& roles,
                    const Objects& objects) {
  const Columns& features = roles.features;
  const std::string_view first = features.empty() ? "" : layout.name_of(features[0]);
  if (input.is_for("haversine") && features.size() == 2 && !is_latitude_name(first) &&
      (is_longitude_name(first) || (is_one_of(first, {"x"}) && !input.options.columns))) {
    input.warn(nullptr, "column {} is taken as the latitude; if it is the longitude, use {}",
               layout.title_of(features[0]),
               input.flag(&ReadOptions::columns,
                          spell_columns(layout, Columns{features[1], features[0]})));
  }
  if (input.options.columns || features.empty() || input.is_for("gower")) {
    return;
  }
  if (objects.kind == Kind::vectors) {
    check_for_counts(input, layout, objects);
  }
  // The rows of a metric for sequences are rankings, whose first items may well be in order.
  if (features.size() > 1 && !input.wants_only(Kind::sequences)) {
    FeatureAudit(input, layout, roles, objects).run();
  }
}

}  // namespace genielab::io
