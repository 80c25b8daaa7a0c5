// A condensed matrix of distances from the entries of a file, checked on the way.
#pragma once

#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "io/input.hpp"
#include "io/table/number_reader.hpp"
#include "io/table/rows.hpp"
#include "io/vocabulary.hpp"

namespace genielab::io {

/// Rounding errors are mended: a diagonal or negative entry next to zero, and mirrored entries that
/// nearly agree, which become their mean. Anything larger is refused, by its worst case.
/// Similarities become distances, and a pair that is never given is infinitely far.
class MatrixBuilder {
 public:
  /// If `mirrored`, every pair comes twice: first above the diagonal.
  MatrixBuilder(Input& input, std::size_t count, bool mirrored);
  /// For entries that are condensed already.
  MatrixBuilder(Input& input, std::size_t count, std::vector<double> condensed);

  /// NaN stands for no value.
  void add(std::size_t row, std::size_t column, double value, const char* place);

  /// `ids` may be empty. `measure` is what the file calls the values.
  Objects finish(std::vector<std::string> ids, std::string_view measure = {});

 private:
  struct Entry {
    /// What the worst one has most of.
    double size = -HUGE_VAL;
    std::size_t row = 0;
    std::size_t column = 0;
    double value = 0;
    double mirror = 0;
    const char* place = nullptr;

    void keep_worse(const Entry& other) {
      if (other.size > size) {
        *this = other;
      }
    }
  };

  std::string describe(std::size_t row, std::size_t column, double value) const;
  void settle_mirrors(double noise);
  void check_distances(double noise, std::string_view measure);
  void check_similarities(double greatest);

  Input& input_;
  std::size_t count_;
  bool mirrored_ = false;
  std::vector<double> values_;
  std::vector<std::string> ids_;
  /// Whether there is anything but zero below the diagonal, and above it.
  std::array<bool, 2> filled_{};
  double least_on_diagonal_ = HUGE_VAL;
  Entry diagonal_;
  Entry lowest_;
  Entry highest_;
  Entry asymmetry_;
};

/// From one triangle in the order that the format says: SciPy's, unless it is "condensed-lower".
Objects condensed_matrix(Input& input, std::vector<double> values);

/// One cell of a matrix. Among similarities a missing one is NaN, since tools leave out the least.
double read_entry(const Input& input, NumberReader& numbers, const Row& row, std::size_t column);

struct ListedPair {
  std::uint32_t first;
  std::uint32_t second;
  double value;
  const char* place;
};

/// Of pairs that come again the nearest counts, and two directions become their mean.
Objects matrix_of_pairs(Input& input, std::vector<ListedPair> pairs, std::size_t count,
                        std::vector<std::string> ids, std::string_view measure = {});

}  // namespace genielab::io
