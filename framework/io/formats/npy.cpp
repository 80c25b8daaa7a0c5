#include "io/formats/npy.hpp"

#include <array>
#include <bit>
#include <cmath>
#include <limits>

#include "io/formats/matrix_builder.hpp"
#include "io/formats/npy_types.hpp"
#include "io/formats/point_sets.hpp"
#include "io/text.hpp"
#include "objects/memory.hpp"

namespace genielab::io {
namespace {

/// The values of an array in the order of the file, a cache-sized piece at a time.
class ValueReader {
 public:
  ValueReader(Source& source, Input& input, const NpyHeader& header, bool infinity_allowed)
      : source_(source),
        input_(input),
        header_(header),
        type_(item_type(input, header.type)),
        largest_(infinity_allowed ? HUGE_VAL : std::numeric_limits<double>::max()) {
    input.notes.push_back(fmt::format(".npy of {}", type_.name));
    for (const std::uint64_t length : header.shape) {
      if (length == 0) {
        input.refuse(nullptr, "the array is empty; give one with at least one object");
      }
      if (__builtin_mul_overflow(total_, length, &total_) || total_ >> 60 != 0) {
        refuse_as_short();
      }
    }
    if (const std::optional<std::uint64_t> remaining = source.remaining()) {
      if (total_ * type_.size > *remaining) {
        refuse_as_short();
      }
    } else if (total_ > objects::usable_memory() / sizeof(double) * 2) {
      // A stream's length is unknown. Not even the half that a matrix keeps would fit.
      input.refuse(nullptr,
                   "the .npy header claims more values than {} of memory hold; check the file, or "
                   "take a sample",
                   objects::size_text(objects::usable_memory()));
    }
  }

  /// Appends the next `count` values.
  void append(std::vector<double>& values, std::uint64_t count) {
    while (count > 0) {
      const std::size_t piece = std::min<std::uint64_t>(count, Source::piece_size / sizeof(double));
      values.resize(values.size() + piece);
      fill(std::span(values).last(piece));
      count -= piece;
    }
    if (char more = 0; done_ == total_ && source_.read({&more, 1}) != 0) {
      input_.refuse(nullptr, "there is more after the array; save one array a file");
    }
  }

  std::vector<double> all() {
    std::vector<double> values;
    objects::reserve_large(values, total_);
    append(values, total_);
    const auto is_rounded = [](double value) { return std::abs(value) >= 0x1p53; };
    if (type_.name.ends_with("int64") && std::any_of(values.begin(), values.end(), is_rounded)) {
      input_.warn(
          nullptr,
          "integers beyond 2^53 are rounded; subtract an offset if their last digits matter");
    }
    return values;
  }

 private:
  [[noreturn]] void refuse_as_short() const {
    input_.refuse(nullptr,
                  "the .npy header claims more values than the file holds; copy or write it again");
  }

  void fill(std::span<double> values) {
    const std::size_t size = values.size() * type_.size;
    narrow_.resize(type_.widen != nullptr ? size : 0);
    char* const bytes =
        type_.widen != nullptr ? narrow_.data() : reinterpret_cast<char*>(values.data());
    if (source_.read({bytes, size}) != size) {
      refuse_as_short();
    }
    if (header_.big_endian != (std::endian::native == std::endian::big)) {
      for (char* item = bytes; item != bytes + size; item += type_.size) {
        std::reverse(item, item + type_.size);
      }
    }
    if (type_.widen != nullptr) {
      type_.widen(bytes, values);
    }
    const auto bad = std::find_if_not(values.begin(), values.end(),
                                      [&](double value) { return std::abs(value) <= largest_; });
    if (bad != values.end()) {
      input_.refuse(nullptr, "{} is {}; fill it in, or leave the object out",
                    place_of(done_ + (bad - values.begin())), *bad);
    }
    done_ += values.size();
  }

  std::string place_of(std::uint64_t index) const {
    const std::size_t axes = header_.shape.size();
    std::array<std::uint64_t, 3> place{};
    for (std::size_t step = 0; step < axes; ++step) {
      const std::size_t axis = header_.fortran_order ? step : axes - 1 - step;
      place[axis] = index % header_.shape[axis];
      index /= header_.shape[axis];
    }
    return axes == 3 ? fmt::format("object {}, point {}, column {}", place[0] + 1, place[1] + 1,
                                   place[2] + 1)
                     : fmt::format("row {}, column {}", place[0] + 1, place[1] + 1);
  }

  Source& source_;
  Input& input_;
  const NpyHeader& header_;
  const ItemType& type_;
  double largest_;
  std::uint64_t total_ = 1;
  std::uint64_t done_ = 0;
  std::string narrow_;
};

/// In bands of rows, so that what is written stays in the cache.
std::vector<double> in_row_order(const std::vector<double>& values, std::size_t rows,
                                 std::size_t middle, std::size_t last) {
  constexpr std::size_t band = 32;
  std::vector<double> ordered;
  objects::reserve_large(ordered, values.size());
  for (std::size_t top = 0; top < rows; top += band) {
    const std::size_t bottom = std::min(top + band, rows);
    ordered.resize(bottom * middle * last);
    for (std::size_t column = 0; column < middle * last; ++column) {
      const double* from = &values[(column % last * middle + column / last) * rows];
      for (std::size_t row = top; row < bottom; ++row) {
        ordered[row * middle * last + column] = from[row];
      }
    }
  }
  return ordered;
}

Objects read_npy_matrix(ValueReader& reader, const Input& input, const NpyHeader& header) {
  const std::vector<std::uint64_t>& shape = header.shape;
  if (shape.size() == 1) {
    return MatrixBuilder(input, reader.all()).finish({});
  }
  if (shape.size() != 2 || shape[0] != shape[1]) {
    input.refuse(nullptr,
                 "the array is neither square nor a condensed matrix with one axis; see {}",
                 input.flag(&ReadOptions::input));
  }
  MatrixBuilder matrix(input, shape[0], true);
  std::vector<double> values;
  for (std::size_t row = 0; row < shape[0]; ++row) {
    values.clear();
    reader.append(values, shape[0]);
    for (std::size_t column = 0; column < shape[0]; ++column) {
      matrix.add(row, column, values[column], nullptr);
    }
  }
  return matrix.finish({});
}

Objects sets_from_long_form(const Input& input, const Objects& rows) {
  objects::LabelCollector owners;
  std::vector<double> points;
  for (std::size_t row = 0; row < rows.count; ++row) {
    const std::span<const double> values = rows.values_of(row);
    if (values.size() < 2 || values[0] != std::floor(values[0])) {
      input.refuse(nullptr,
                   "row {} is not `object x y`; give point sets in that form, or as an array with "
                   "three axes",
                   row + 1);
    }
    owners.add(fmt::format("{}", values[0]));
    points.insert(points.end(), values.begin() + 1, values.end());
  }
  return group_points(objects::make_vectors(std::move(points), rows.dimension - 1), owners.take());
}

}  // namespace

Objects read_npy(Source& source, Input& input) {
  input.forbid_columns("a .npy array");
  const NpyHeader header = read_npy_header(source, input);
  const std::vector<std::uint64_t>& shape = header.shape;
  if (shape.empty() || shape.size() > 3 ||
      (shape.size() == 3 && (input.wants_anything() || !input.wants(Kind::point_sets)))) {
    input.refuse(nullptr,
                 "the array has {} axes; reshape it to a row for each object, or use {} for three",
                 shape.size(), input.flag(&ReadOptions::input, "point-sets"));
  }
  ValueReader reader(source, input, header, input.wants_only(Kind::matrix));
  if (input.wants_only(Kind::matrix)) {
    return read_npy_matrix(reader, input, header);
  }
  const std::size_t middle = shape.size() == 3 ? shape[1] : 1;
  const std::size_t last = shape.size() > 1 ? shape.back() : 1;
  std::vector<double> values = reader.all();
  if (header.fortran_order) {
    values = in_row_order(values, shape[0], middle, last);
  }
  Objects objects = objects::make_vectors(std::move(values), last);
  if (shape.size() == 3) {
    objects.kind = Kind::point_sets;
    objects.count = shape[0];
    for (std::size_t set = 0; set <= objects.count; ++set) {
      objects.offsets.push_back(set * middle);
    }
  } else if (input.wants_only(Kind::point_sets)) {
    return sets_from_long_form(input, objects);
  }
  return objects;
}

}  // namespace genielab::io
