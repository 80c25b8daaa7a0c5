#include "filter/routines.hpp"

#include <algorithm>
#include <cmath>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "filter/routines.cpp"
#include <hwy/foreach_target.h>

#include "filter/frame_sift-inl.hpp"
#include "filter/projected_sift-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace genielab::filter::HWY_NAMESPACE {
namespace {

constexpr std::size_t double_lanes = hn::MaxLanes(doubles);

template <Norm norm>
double length_under(const double* a, const double* b, std::size_t count) {
  auto lengths = hn::Zero(doubles);
  auto zeros = hn::Zero(doubles);  // NaN if a difference is, which a maximum would lose.
  std::size_t k = 0;
  for (; k + double_lanes <= count; k += double_lanes) {
    const auto difference = hn::Sub(hn::LoadU(doubles, a + k), hn::LoadU(doubles, b + k));
    lengths = extend<norm>(lengths, difference);
    zeros = hn::MulAdd(difference, hn::Zero(doubles), zeros);
  }
  double zero = hn::GetLane(hn::SumOfLanes(doubles, zeros));
  double total = hn::GetLane(norm == Norm::maximum ? hn::MaxOfLanes(doubles, lengths)
                                                   : hn::SumOfLanes(doubles, lengths));
  for (; k < count; ++k) {
    const double size = std::abs(a[k] - b[k]);
    const double term = norm == Norm::euclidean ? size * size : size;
    total = norm == Norm::maximum ? std::max(total, term) : total + term;
    zero += size * 0;
  }
  return zero + (norm == Norm::euclidean ? std::sqrt(total) : total);
}

double length(Norm norm, const double* a, const double* b, std::size_t count) {
  return norm == Norm::euclidean   ? length_under<Norm::euclidean>(a, b, count)
         : norm == Norm::manhattan ? length_under<Norm::manhattan>(a, b, count)
                                   : length_under<Norm::maximum>(a, b, count);
}

void shrink(const double* values, const double* centre, double factor, std::size_t count,
            float* results) {
  constexpr double least = 0x1p-50;
  std::size_t k = 0;
  for (; k + double_lanes <= count; k += double_lanes) {
    const auto value =
        hn::Mul(hn::Sub(hn::LoadU(doubles, values + k), hn::LoadU(doubles, centre + k)),
                hn::Set(doubles, factor));
    const auto kept = hn::IfThenElseZero(hn::Gt(hn::Abs(value), hn::Set(doubles, least)), value);
    hn::StoreU(hn::DemoteTo(halves, kept), halves, results + k);
  }
  for (; k < count; ++k) {
    const double value = (values[k] - centre[k]) * factor;
    results[k] = std::abs(value) > least ? static_cast<float>(value) : 0;
  }
}

double dot(const float* a, const float* b, std::size_t count) {
  hn::Vec<decltype(doubles)> sums[] = {hn::Zero(doubles), hn::Zero(doubles)};
  for (std::size_t k = 0; k < count;) {
#pragma GCC unroll 2
    for (auto& sum : sums) {
      sum = hn::MulAdd(hn::PromoteTo(doubles, hn::LoadU(halves, a + k)),
                       hn::PromoteTo(doubles, hn::LoadU(halves, b + k)), sum);
      k += double_lanes;
    }
  }
  return hn::GetLane(hn::SumOfLanes(doubles, hn::Add(sums[0], sums[1])));
}

void remove_part(const float* axis, float* vector, std::size_t count) {
  Vector part = hn::Zero(floats);
  for (std::size_t k = 0; k < count; k += lanes) {
    part = hn::MulAdd(hn::Load(floats, axis + k), hn::Load(floats, vector + k), part);
  }
  part = hn::SumOfLanes(floats, part);
  for (std::size_t k = 0; k < count; k += lanes) {
    const Vector rest =
        hn::NegMulAdd(part, hn::Load(floats, axis + k), hn::Load(floats, vector + k));
    hn::Store(rest, floats, vector + k);
  }
}

Matrix multiply(const Matrix& left, Left form, const Matrix& right) {
  const bool transposed = form == Left::transposed;
  const std::size_t row_step = transposed ? 1 : left.stride();
  const std::size_t term_step = transposed ? left.stride() : 1;
  Matrix product(transposed ? left.width() : left.height(), right.width());
  for (std::size_t first = 0; first < right.height(); first += product_run) {
    const std::size_t last = std::min(right.height(), first + product_run);
    for (std::size_t row = 0; row < product.height(); row += Tile::height) {
      const float* rows = left[0] + row * row_step;
      for (std::size_t column = 0; column < product.width(); column += Tile::width) {
        const float* columns[Tile::vectors];
        Tile tile;
#pragma GCC unroll 16
        for (std::size_t i = 0; i < std::size(tile.sums); ++i) {
          columns[i % Tile::vectors] = right[0] + column + i % Tile::vectors * lanes;
          tile.sums[i] = hn::Zero(floats);
        }
        for (std::size_t k = first; k < last; ++k) {
          tile.add(rows + k * term_step, row_step, columns, k * right.stride());
        }
#pragma GCC unroll 16
        for (std::size_t i = 0; i < std::size(tile.sums); ++i) {
          float* sums = product[row + i / Tile::vectors] + column + i % Tile::vectors * lanes;
          hn::Store(hn::Add(hn::Load(floats, sums), tile.sums[i]), floats, sums);
        }
      }
    }
  }
  return product;
}

std::size_t sift_frames(Norm norm, const FrameMeeting& meeting, Edge* pairs) {
  return norm == Norm::euclidean   ? FrameSift<Norm::euclidean>(meeting).run(pairs)
         : norm == Norm::manhattan ? FrameSift<Norm::manhattan>(meeting).run(pairs)
                                   : FrameSift<Norm::maximum>(meeting).run(pairs);
}

std::size_t sift_projected(const ProjectedMeeting& meeting, Edge* pairs, Effort& effort) {
  return ProjectedSift(meeting, effort).run(pairs);
}

}  // namespace

const Routines* own_routines() {
  static constexpr Routines table{length,   shrink,      dot,           remove_part,
                                  multiply, sift_frames, sift_projected};
  return &table;
}

}  // namespace genielab::filter::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace genielab::filter {

HWY_EXPORT(own_routines);

const Routines& routines() { return *HWY_DYNAMIC_DISPATCH(own_routines)(); }

}  // namespace genielab::filter
#endif
