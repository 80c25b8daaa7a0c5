// A metric bound to its objects, for authors who write their own batch calls.
#pragma once

#include <genielab/plugin.h>

#include <algorithm>
#include <cstddef>
#include <genielab/plugin/error.hpp>
#include <genielab/plugin/space.hpp>
#include <memory>
#include <span>
#include <vector>

namespace genielab {

/// What a metric promises; genielab_space in plugin.h defines each field.
struct Properties {
  bool triangle_inequality = false;
  /// A pair metric on vectors may set this alone: the vectors are then the coordinates.
  Norm norm = Norm::none;
  double tolerance = 1e-12;
  bool fast_blocks = false;
  const double* coordinates = nullptr;
  std::size_t dimension = 0;
  double scale = 1;
  bool costly = false;
};

/// Derive from it to keep a packed copy of the objects beside their ranks.
struct Block {
  explicit Block(std::span<const Rank> objects) : ranks(objects.begin(), objects.end()) {}
  virtual ~Block() = default;

  std::vector<Rank> ranks;
};

/// Only `distance` is required. All members run concurrently, under the contract in plugin.h.
class Kernel {
 public:
  virtual ~Kernel() = default;

  virtual Properties properties() const { return {}; }

  virtual double distance(Rank a, Rank b) const = 0;

  /// `bounds` may be null.
  virtual void distances(Rank from, std::span<const Rank> to, const double* /*bounds*/,
                         double* results) const {
    for (std::size_t i = 0; i < to.size(); ++i) {
      results[i] = distance(from, to[i]);
    }
  }

  virtual std::unique_ptr<Block> pack(std::span<const Rank> objects) const {
    return std::make_unique<Block>(objects);
  }

  /// Returns how many pairs it wrote. `rows` and `columns` may be one block.
  virtual std::size_t pairs_within(const Block& rows, const Block& columns,
                                   const double* row_bounds, const double* column_bounds,
                                   Edge* pairs) const {
    const std::size_t width = columns.ranks.size();
    std::vector<double> bounds(width);
    std::vector<double> results(width);
    std::size_t count = 0;
    for (Rank row = 0; row < rows.ranks.size(); ++row) {
      const Rank first = &rows == &columns ? row + 1 : 0;
      for (Rank column = first; column < width; ++column) {
        bounds[column] = std::max(row_bounds[row], column_bounds[column]);
      }
      distances(rows.ranks[row], std::span(columns.ranks).subspan(first), bounds.data() + first,
                results.data() + first);
      for (Rank column = first; column < width; ++column) {
        if (!(results[column] > bounds[column])) {  // NaN passes, so that the host reports it.
          pairs[count++] = {row, column, results[column]};
        }
      }
    }
    return count;
  }
};

namespace detail {

inline const Kernel& kernel_of(void* state) { return *static_cast<const Kernel*>(state); }

inline const Block& block_of(const genielab_block* block) {
  return *reinterpret_cast<const Block*>(block);
}

inline void expose_calls(genielab_space& space) {
  space.distance = [](void* state, Rank a, Rank b, double* result, genielab_error* error) {
    return guard(error, [&] { *result = kernel_of(state).distance(a, b); });
  };
  space.distances = [](void* state, Rank from, const Rank* to, std::size_t count,
                       const double* bounds, double* results, genielab_error* error) {
    return guard(error, [&] { kernel_of(state).distances(from, {to, count}, bounds, results); });
  };
  space.pack = [](void* state, const Rank* objects, std::size_t count, genielab_block** block,
                  genielab_error* error) {
    return guard(error, [&] {
      *block = reinterpret_cast<genielab_block*>(kernel_of(state).pack({objects, count}).release());
    });
  };
  space.release_block = [](void* /*state*/, genielab_block* block) { delete &block_of(block); };
  space.pairs_within = [](void* state, const genielab_block* rows, const genielab_block* columns,
                          const double* row_bounds, const double* column_bounds, Edge* pairs,
                          std::size_t* count, genielab_error* error) {
    return guard(error, [&] {
      *count = kernel_of(state).pairs_within(block_of(rows), block_of(columns), row_bounds,
                                             column_bounds, pairs);
    });
  };
  space.release = [](void* state) { delete &kernel_of(state); };
}

/// Fills in `space`, which then owns the kernel.
inline void expose(std::unique_ptr<Kernel> kernel, genielab_space& space) {
  const Properties properties = kernel->properties();
  space.properties = (properties.triangle_inequality ? GENIELAB_TRIANGLE_INEQUALITY : 0) |
                     (properties.fast_blocks ? GENIELAB_FAST_BLOCKS : 0) |
                     (properties.costly ? GENIELAB_COSTLY : 0);
  space.tolerance = properties.tolerance;
  space.norm = static_cast<std::uint32_t>(properties.norm);
  space.dimension = properties.dimension;
  space.coordinates = properties.coordinates;
  space.scale = properties.scale;
  expose_calls(space);
  space.state = kernel.release();
}

}  // namespace detail
}  // namespace genielab
