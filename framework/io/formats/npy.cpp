// NumPy arrays of numbers. One or two axes are vectors, or else what the input wants: a condensed
// or square matrix, series, or points in long form. Three axes are point sets or series.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <limits>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "io/formats/matrix_builder.hpp"
#include "io/formats/npy_header.hpp"
#include "io/formats/npy_types.hpp"
#include "io/formats/readers.hpp"
#include "io/table/point_sets.hpp"
#include "io/text.hpp"
#include "objects/memory.hpp"

namespace genielab::io {
namespace {

/// The values of an array in the order of the file, a cache-sized piece at a time.
class ValueReader {
 public:
  ValueReader(Source& source, Input& input, const NpyHeader& header, bool padded)
      : source_(source),
        input_(input),
        header_(header),
        type_(item_type(input, header.type)),
        largest_(input.wants_only(Kind::matrix) ? HUGE_VAL : std::numeric_limits<double>::max()),
        padded_(padded) {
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
    const auto bad = std::find_if_not(values.begin(), values.end(), [&](double value) {
      return std::abs(value) <= largest_ || (padded_ && std::isnan(value));
    });
    if (bad != values.end()) {
      input_.refuse(nullptr, "{} is {}; fill it in, or leave the object out{}",
                    place_of(done_ + (bad - values.begin())), *bad,
                    std::isnan(*bad) && input_.wants_anything()
                        ? "; if it pads a series, use " + input_.flag(&ReadOptions::input, "series")
                        : "");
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
  bool padded_;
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

/// In their own width, and with no second copy in either order of the axes.
template <class Item>
Objects read_narrow_vectors(ValueReader& reader, std::size_t rows, std::size_t columns,
                            bool by_columns) {
  const auto items = std::make_shared<std::vector<Item>>();
  const std::size_t total = rows * columns;
  objects::reserve_large(*items, total);
  std::vector<double> piece;
  for (std::size_t done = 0; done < total; done += piece.size()) {
    piece.clear();
    reader.append(piece, std::min(total - done, Source::piece_size / sizeof(double)));
    if (!by_columns) {
      items->insert(items->end(), piece.begin(), piece.end());
      continue;
    }
    items->resize(total);
    for (std::size_t i = 0, row = done % rows, column = done / rows; i < piece.size(); ++i) {
      (*items)[row * columns + column] = static_cast<Item>(piece[i]);
      column += row + 1 == rows ? 1 : 0;
      row = row + 1 == rows ? 0 : row + 1;
    }
  }
  return objects::borrow_vectors(std::span<const Item>(*items), columns, items);
}

Objects read_npy_matrix(ValueReader& reader, Input& input, const NpyHeader& header) {
  const std::vector<std::uint64_t>& shape = header.shape;
  if (shape.size() == 1) {
    return condensed_matrix(input, reader.all());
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

/// Objects of `length` points each, without the points of NaN that pad them at the end.
Objects without_padding(Input& input, Kind kind, std::vector<double> values, std::size_t length,
                        std::size_t dimension) {
  const auto is_nan = [](double value) { return std::isnan(value); };
  Objects objects{kind, values.size() / (length * dimension), dimension};
  objects.offsets.push_back(0);
  for (std::size_t row = 0; row < objects.count; ++row) {
    std::span<const double> kept =
        std::span(values).subspan(row * length * dimension, length * dimension);
    while (kept.size() > dimension && std::ranges::all_of(kept.last(dimension), is_nan)) {
      kept = kept.first(kept.size() - dimension);
    }
    if (const auto bad = std::ranges::find_if(kept, is_nan); bad != kept.end()) {
      input.refuse(nullptr,
                   "object {}, value {} is nan, which may only pad the end; fill it in, or leave "
                   "the object out",
                   row + 1, bad - kept.begin() + 1);
    }
    std::memmove(&values[objects.offsets.back() * dimension], kept.data(), kept.size_bytes());
    objects.offsets.push_back(objects.offsets.back() + kept.size() / dimension);
  }
  if (objects.offsets.back() < objects.count * length) {
    input.notes.emplace_back("NaN at the end as padding");
  }
  values.resize(objects.offsets.back() * dimension);
  objects.values = std::move(values);
  return objects;
}

}  // namespace

Dataset read_npy(Input& input) {
  input.forbid_columns("a .npy array");
  const NpyHeader header = read_npy_header(*input.source, input);
  const std::vector<std::uint64_t>& shape = header.shape;
  const bool sets = shape.size() == 3 && !input.wants_anything() && input.wants(Kind::point_sets);
  // tslearn puts the channel last, and sktime in the middle.
  const bool one_channel = shape.size() == 3 && (shape[1] == 1 || shape[2] == 1);
  const bool series = !sets && input.wants(Kind::series) &&
                      (one_channel || (shape.size() == 2 && !input.wants(Kind::vectors)));
  if (shape.empty() || (shape.size() > 2 && !sets && !series)) {
    input.refuse(nullptr,
                 "the array has {} axes; reshape it to a row for each object, or use {} for three",
                 shape.size(), input.flag(&ReadOptions::input, "point-sets"));
  }
  ValueReader reader(*input.source, input, header, sets || series);
  if (input.wants_only(Kind::matrix)) {
    return {read_npy_matrix(reader, input, header)};
  }
  const std::size_t middle = shape.size() == 3 ? shape[1] : 1;
  const std::size_t last = shape.size() > 1 ? shape.back() : 1;
  if (!sets && !series && input.wants(Kind::vectors) &&
      is_one_of(header.type, {"f4", "u1", "b1"})) {
    const auto read =
        header.type == "f4" ? read_narrow_vectors<float> : read_narrow_vectors<std::uint8_t>;
    return {read(reader, shape[0], last, header.fortran_order)};
  }
  std::vector<double> values = reader.all();
  if (header.fortran_order) {
    values = in_row_order(values, shape[0], middle, last);
  }
  if (sets || series) {
    return {sets ? without_padding(input, Kind::point_sets, std::move(values), middle, last)
                 : without_padding(input, Kind::series, std::move(values), middle * last, 1)};
  }
  Objects rows = objects::make_vectors(std::move(values), last);
  return {input.wants_only(Kind::point_sets) ? sets_from_long_form(input, rows) : std::move(rows)};
}

}  // namespace genielab::io
