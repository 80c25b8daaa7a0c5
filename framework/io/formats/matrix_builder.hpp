// A condensed matrix from the entries of a square or triangular one, checked on the way.
#pragma once

#include <string>
#include <vector>

#include "io/formats/input.hpp"
#include "io/vocabulary.hpp"

namespace genielab::io {

/// The number of objects that have so many pairs. Refuses if there is none.
std::size_t objects_with_pairs(const Input& input, std::uint64_t pairs);

/// Rounding errors are mended: a diagonal or negative entry next to zero, and mirrored entries that
/// nearly agree, which become their mean. Anything larger is refused, by its worst case.
class MatrixBuilder {
 public:
  /// If `mirrored`, every pair comes twice: first above the diagonal.
  MatrixBuilder(const Input& input, std::size_t count, bool mirrored);
  /// For entries that are condensed already.
  MatrixBuilder(const Input& input, std::vector<double> condensed);

  /// The value is not NaN.
  void add(std::size_t row, std::size_t column, double value, const char* place);

  /// `ids` may be empty.
  Objects finish(std::vector<std::string> ids);

 private:
  struct Fault {
    double size = 0;
    std::size_t row = 0;
    std::size_t column = 0;
    double value = 0;
    double mirror = 0;
    const char* place = nullptr;

    void keep_worse(const Fault& other) { *this = other.size > size ? other : *this; }
  };

  double negligible() const;

  const Input& input_;
  std::size_t count_;
  bool mirrored_ = false;
  std::vector<double> values_;
  Fault diagonal_;
  Fault negative_;
  Fault asymmetry_;
};

}  // namespace genielab::io
