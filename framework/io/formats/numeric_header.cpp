#include "io/formats/numeric_header.hpp"

#include <functional>

#include "io/formats/ids.hpp"
#include "io/text.hpp"

namespace genielab::io {
namespace {

constexpr double earliest_year = 1800;
constexpr double latest_year = 2100;
/// Two numbers rise every other time.
constexpr std::size_t fewest_telling_names = 3;
constexpr std::size_t fewest_telling_cells = 12;

bool is_written_as_fraction(std::string_view cell) {
  return cell.find_first_of(".,") != std::string_view::npos && any_number(cell);
}

/// A row that may be a header, and the rows below it.
class Candidate {
 public:
  Candidate(const Survey& survey, std::size_t index)
      : survey_(survey),
        row_(survey.rows[index]),
        rest_(std::span(survey.rows).subspan(index + 1)),
        first_(content_of(row_.at(0)) == Content::text ? 1 : 0),
        names_(numbers_in(row_)) {}

  bool is_all_numbers() const { return !names_.empty() && first_ + names_.size() == row_.filled(); }

  /// `sample,0,5,10`, where the rows below are not named alike.
  bool starts_with_noun() const {
    return first_ == 1 && is_object_noun(row_.at(0)) && !is_object_noun(rest_[0].at(0));
  }

  /// Rising or falling.
  bool is_ordered() const {
    return names_.size() > 1 && (is_without(std::greater_equal()) || is_without(std::less_equal()));
  }

  /// pandas numbers unnamed columns from 0, and years head many a table.
  bool counts_columns() const {
    return survey_.delimiter != blanks && names_.size() > 1 && counts_up(row_, first_) &&
           (names_[0] == 0 || names_[0] >= earliest_year);
  }

  bool is_plainly_unlike_the_rest() const {
    const bool many = rest_.size() * names_.size() >= fewest_telling_cells;
    if (counts_columns() &&
        ((many && std::all_of(rest_.begin(), rest_.end(), has_fraction)) || tops_other_items())) {
      return true;
    }
    return is_scale_over_fractions() && (many || exceeds_the_rest());
  }

  bool is_somewhat_unlike_the_rest() const {
    const bool years = first_ == 1 && is_scale() && names_[0] >= earliest_year &&
                       names_.back() <= latest_year && numbers_in(rest_[0]) != names_;
    return (counts_columns() && survey_.rectangular && row_.cells.size() > 2) || years ||
           is_scale_over_fractions() || (starts_with_noun() && !has_fraction(row_));
  }

 private:
  std::vector<double> numbers_in(const Row& row) const {
    std::vector<double> numbers;
    for (std::size_t column = first_; column < row.cells.size(); ++column) {
      if (const std::optional<double> number = any_number(row.at(column))) {
        numbers.push_back(*number);
      }
    }
    return numbers;
  }

  template <class Step>
  bool is_without(Step step) const {
    return std::adjacent_find(names_.begin(), names_.end(), step) == names_.end();
  }

  bool is_scale() const {
    const auto is_whole = [](const Cell& cell) {
      return cell.raw().find_first_not_of("-0123456789") == std::string_view::npos;
    };
    return names_.size() >= fewest_telling_names && is_ordered() &&
           std::all_of(row_.cells.begin() + first_, row_.cells.end(), is_whole);
  }

  /// Three in four of the numbers below have a decimal mark.
  bool is_scale_over_fractions() const {
    if (rest_.size() < 2 || !is_scale()) {
      return false;
    }
    std::size_t cells = 0;
    std::size_t fractions = 0;
    for (const Row& row : rest_) {
      for (std::size_t column = first_; column < row.cells.size(); ++column) {
        cells += row.at(column).empty() ? 0 : 1;
        fractions += is_written_as_fraction(row.at(column)) ? 1 : 0;
      }
    }
    return fractions > 0 && 4 * fractions >= 3 * cells;
  }

  bool exceeds_the_rest() const {
    const double least = std::min(names_.front(), names_.back());
    return std::all_of(rest_.begin(), rest_.end(), [&](const Row& row) {
      const std::vector<double> numbers = numbers_in(row);
      return std::all_of(numbers.begin(), numbers.end(), [&](double x) { return x < least; });
    });
  }

  /// Whether the rows below all rank the same items, which are not those of this row.
  bool tops_other_items() const {
    const auto items_of = [&](const Row& row) {
      std::vector<double> items = numbers_in(row);
      std::sort(items.begin(), items.end());
      return items;
    };
    const std::vector<double> items = items_of(rest_[0]);
    return rest_.size() > 1 && items.size() >= fewest_telling_names &&
           items.size() == names_.size() && items != names_ &&
           std::adjacent_find(items.begin(), items.end()) == items.end() &&
           std::all_of(rest_.begin(), rest_.end(),
                       [&](const Row& row) { return items_of(row) == items; });
  }

  const Survey& survey_;
  const Row& row_;
  std::span<const Row> rest_;
  /// The column at which the numbers start.
  std::size_t first_;
  std::vector<double> names_;
};

}  // namespace

bool has_fraction(const Row& row) {
  return std::any_of(row.cells.begin(), row.cells.end(),
                     [](const Cell& cell) { return is_written_as_fraction(cell.raw()); });
}

bool counts_up(const Row& row, std::size_t first) {
  const std::optional<std::uint64_t> start = parse_count(row.at(first));
  for (std::size_t column = first; start && column < row.cells.size(); ++column) {
    if (parse_count(row.at(column)) != *start + (column - first)) {
      return false;
    }
  }
  return start.has_value();
}

bool is_header_of_numbers(Input& input, const Survey& survey, std::size_t index) {
  const Candidate candidate(survey, index);
  if (!candidate.is_all_numbers()) {
    return false;
  }
  if (candidate.starts_with_noun() && candidate.is_ordered()) {
    return true;
  }
  const bool header = candidate.is_plainly_unlike_the_rest();
  if (header || candidate.is_somewhat_unlike_the_rest()) {
    input.warn(survey.rows[index].start,
               "the numbers may name the columns, and are taken as {}; if that is wrong, use {}",
               header ? "the header" : "data",
               input.flag(&ReadOptions::header, header ? "no" : "yes"));
  }
  return header;
}

}  // namespace genielab::io
