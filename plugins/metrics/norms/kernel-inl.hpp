// The kernel of the Euclidean, Manhattan and maximum metrics. Included once for each instruction
// set.
#if defined(GENIELAB_NORMS_KERNEL_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef GENIELAB_NORMS_KERNEL_INL
#undef GENIELAB_NORMS_KERNEL_INL
#else
#define GENIELAB_NORMS_KERNEL_INL
#endif

#include <hwy/highway.h>

#include "metrics/norms/exact-inl.hpp"
#include "metrics/norms/filter-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace genielab::norms::HWY_NAMESPACE {

template <Norm norm>
class NormKernel final : public Kernel {
 public:
  explicit NormKernel(Objects objects) : coordinates_(objects) {
    coordinates_.check_spread<norm>();
  }

  Properties properties() const override {
    return {.triangle_inequality = true,
            .norm = norm,
            .tolerance = coordinates_.tolerance(),
            .fast_blocks = true,
            .coordinates = coordinates_[0],
            .dimension = coordinates_.dimension(),
            .scale = coordinates_.scale()};
  }

  double distance(Rank a, Rank b) const override {
    return exact_distance<norm>(coordinates_, a, b);
  }

  void distances(Rank from, std::span<const Rank> to, const double* /*bounds*/,
                 double* results) const override {
    exact_distances<norm>(coordinates_, from, to, results);
  }

  std::unique_ptr<Block> pack(std::span<const Rank> objects) const override {
    // The filter's error bound assumes that the dimension is far below 2^24.
    constexpr std::size_t highest_dimension = 1 << 18;
    auto block = std::make_unique<FloatBlock>(objects);
    if (objects.size() >= group_width && coordinates_.dimension() <= highest_dimension) {
      pack_floats<norm>(coordinates_, *block);
    }
    return block;
  }

  std::size_t pairs_within(const Block& row_block, const Block& column_block,
                           const double* row_bounds, const double* column_bounds,
                           Edge* pairs) const override {
    const auto& rows = static_cast<const FloatBlock&>(row_block);
    const auto& columns = static_cast<const FloatBlock&>(column_block);
    if (rows.radius == 0 || columns.radius == 0) {
      return Kernel::pairs_within(rows, columns, row_bounds, column_bounds, pairs);
    }
    const double between = finish<norm>(
        total_of<norm>(rows.centre.data(), columns.centre.data(), coordinates_.dimension()));
    const double reach = between + rows.radius + columns.radius;
    const double gap =
        between - rows.radius - columns.radius - 4 * coordinates_.tolerance() * reach;
    if (gap > 0 && all_below(row_bounds, rows, gap) && all_below(column_bounds, columns, gap)) {
      return 0;
    }
    const bool overflows_floats = reach > 0x1p50 * columns.radius;
    const bool all_pass =
        std::all_of(row_bounds, row_bounds + rows.ranks.size(),
                    [&](double bound) { return bound >= reach * coordinates_.scale(); });
    if (overflows_floats || all_pass) {
      return Kernel::pairs_within(rows, columns, row_bounds, column_bounds, pairs);
    }
    Filter<norm> filter(coordinates_, rows, columns, reach / columns.radius);
    const std::size_t count = filter.run(row_bounds, column_bounds, pairs);
    measure_pairs<norm>(coordinates_, rows, columns, {pairs, count});
    return count;
  }

 private:
  bool all_below(const double* bounds, const Block& block, double length) const {
    return std::all_of(bounds, bounds + block.ranks.size(),
                       [limit = length * coordinates_.scale()](double b) { return b < limit; });
  }

  Coordinates coordinates_;
};

}  // namespace genielab::norms::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
