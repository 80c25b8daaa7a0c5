// Columns of numbers that do not measure the objects.
#include <algorithm>
#include <cmath>
#include <cstddef>
#include <functional>
#include <set>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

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
  /// How often the commonest value comes.
  std::size_t commonest = 0;

  explicit Profile(std::vector<double> values) : size(values.size()) {
    whole = std::ranges::all_of(values, [](double value) { return value == std::floor(value); });
    rising = std::ranges::adjacent_find(values, std::greater_equal()) == values.end();
    std::ranges::sort(values);
    least = values.front();
    range = values.back() - least;
    for (auto run = values.begin(); run != values.end();) {
      const auto end = std::upper_bound(run, values.end(), *run);
      commonest = std::max<std::size_t>(commonest, end - std::exchange(run, end));
    }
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
    // The ends of a wide table are where ids and classes stand, and its middle shows the rest.
    constexpr std::size_t at_each_end = 16;
    const std::size_t width = roles.features.size();
    for (std::size_t feature = 0; feature < width; ++feature) {
      if (feature < at_each_end || feature + at_each_end >= width ||
          feature % (width / 32 + 1) == 0) {
        profiles_.push_back(profile_of(objects, feature));
        fractional_ += profiles_.back().whole ? 0 : 1;
      }
    }
  }

  /// One warning is enough for one column.
  void run() {
    if (input_.is_for("gower")) {
      check_id();  // it scales each column, and a class is one more category
    } else if (objects_.kind == Kind::point_sets || !(check_id() || check_class())) {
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
    // Heights, years and doses come in steps too, and a header tells them from ids.
    const std::size_t column = roles_.features[0];
    const std::string_view name = layout_.name_of(column);
    const bool measures =
        has_letter(name) && !suggests(name, Sense::object) &&
        !(first.least <= 1 && (consecutive || counts_rows(layout_.sample_of(column))));
    if (roles_.id || !first.whole || !counts || measures) {
      return false;
    }
    input_.warn(nullptr, "column {} numbers the rows, yet is clustered; if it is an id, use {}",
                layout_.title_of(column),
                input_.flag(&ReadOptions::id_column, spell_column(layout_, column)));
    return true;
  }

  /// Whether a column at an end has a few whole numbers, and the others are of another sort:
  /// fractions, or whole numbers that span another range, as pixels do.
  bool holds_classes(std::size_t end) const {
    constexpr std::size_t most_classes = 100;
    constexpr std::size_t wide = 8;
    const std::size_t last = profiles_.size() - 1;
    const Profile& codes = profiles_[end];
    const bool few = objects_.kind == Kind::series || 3 * codes.distinct <= 2 * codes.size;
    if (!codes.whole || codes.distinct < 2 || codes.distinct > most_classes) {
      return false;
    }
    if (2 * fractional_ > last) {
      const Profile& next = profiles_[end == 0 ? 1 : last - 1];
      return few && (!next.whole || (codes.least <= 1 && next.range > 10 * codes.range));
    }
    const std::size_t varying =
        std::ranges::count_if(profiles_, [](auto& other) { return other.range > 0; });
    const std::size_t unlike = std::ranges::count_if(profiles_, [&](const Profile& other) {
      return other.range > 0 &&
             (other.range > 1.5 * codes.range || 1.5 * other.range < codes.range);
    });
    return fractional_ == 0 && codes.least <= 1 && varying > wide && 3 * unlike > 2 * varying &&
           codes.range < 2.0 * codes.distinct && codes.distinct < codes.size &&
           4 * codes.commonest < 3 * codes.size;
  }

  /// Where the columns have names of their own, and not V1, V2 and so on, audit_roles goes by
  /// those.
  bool check_class() {
    constexpr std::size_t most_named_classes = 30;
    const Columns& features = roles_.features;
    const std::size_t last = profiles_.size() - 1;
    const auto stem = [&](std::size_t at) { return without_digits(layout_.name_of(features[at])); };
    if (roles_.truth || last < 2 ||
        (!layout_.names.empty() && (last < 3 || stem(1) != stem(features.size() - 2)))) {
      return false;
    }
    for (const std::size_t end : {std::size_t{0}, last}) {
      const std::size_t column = end == 0 ? features.front() : features.back();
      // Beside "PC1" and "PC2", "age" measures something. Codes count from 0 or 1 without gaps.
      const Profile& codes = profiles_[end];
      const bool measures =
          stem(end == 0 ? 0 : features.size() - 1) != stem(1) &&
          (codes.least > 1 || codes.range > codes.distinct || codes.distinct > most_named_classes);
      if ((end == 0 || objects_.kind != Kind::series) && holds_classes(end) && !measures &&
          !suggests(layout_.name_of(column), Sense::label)) {
        input_.warn(nullptr, "column {} has only {}, yet is clustered; if they are classes, use {}",
                    layout_.title_of(column), counted(profiles_[end].distinct, "whole number"),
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
    if (profiles_.size() < roles_.features.size()) {
      return;
    }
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
    if (!swamps || !suspect) {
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

/// Rows of object, variable and value: two keys that each repeat, but never together.
void check_for_long_form(Input& input, const Layout& layout, const Roles& roles) {
  constexpr std::size_t fewest_rows = 6;
  constexpr std::size_t leading = 4;
  const std::size_t rows = layout.sample.size();
  const std::size_t width = std::min(layout.types.size(), leading);
  const auto count_distinct = [&](std::size_t one, std::size_t other) {
    std::set<std::pair<std::string_view, std::string_view>> keys;
    for (const Row& row : layout.sample) {
      keys.emplace(row.at(one), row.at(other));
    }
    return keys.size();
  };
  const auto repeats = [&](std::size_t column) {
    return column != roles.truth && 2 * count_distinct(column, column) <= rows;
  };
  for (std::size_t owner = 0; owner < width && rows >= fewest_rows && roles.features.size() <= 3;
       ++owner) {
    const std::string_view name = layout.name_of(owner);
    const bool names =
        layout.types[owner] == ColumnType::text ||
        (!name.empty() && (suggests(name, Sense::id) || suggests(name, Sense::object)));
    for (std::size_t variable = 0; names && variable < width; ++variable) {
      const std::size_t values = std::ranges::count_if(roles.features, [&](std::size_t column) {
        return column != owner && column != variable;
      });
      if (variable != owner && values == 1 && repeats(owner) && repeats(variable) &&
          count_distinct(owner, variable) == rows) {
        input.warn(nullptr,
                   "{} repeat but never together, as in a table in long form, yet each row is an "
                   "object; pivot it to a row for each object, or keep the rows with {}",
                   list_columns(layout, Columns{owner, variable}),
                   input.flag(&ReadOptions::format, "table"));
        return;
      }
    }
  }
}

}  // namespace

void audit_features(Input& input, const Layout& layout, const Roles& roles,
                    const Objects& objects) {
  const Columns& features = roles.features;
  const std::string_view first = features.empty() ? "" : layout.name_of(features[0]);
  if (input.is_for("haversine") && features.size() == 2 &&
      (are_swapped_coordinates(first, layout.name_of(features[1])) ||
       (is_one_of(first, {"x"}) && !input.options.columns))) {
    input.warn(nullptr, "column {} is taken as the latitude; if it is the longitude, use {}",
               layout.title_of(features[0]),
               input.flag(&ReadOptions::columns,
                          spell_columns(layout, Columns{features[1], features[0]})));
  }
  if (input.options.columns || features.empty()) {
    return;
  }
  if (objects.kind != Kind::point_sets && !input.options.format && !input.is_for("gower")) {
    check_for_long_form(input, layout, roles);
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
