#include "host/kernels.hpp"

namespace genielab::host {
namespace {

class TableKernel final : public Kernel {
 public:
  explicit TableKernel(const genielab_space& table)
      : calls_(table),
        has_distances_(table.distances != nullptr),
        has_blocks_(table.pack != nullptr && table.release_block != nullptr &&
                    table.pairs_within != nullptr) {}

  double distance(Rank a, Rank b) const override { return calls_.distance(a, b); }

  void distances(Rank from, std::span<const Rank> to, const double* bounds,
                 double* results) const override {
    if (has_distances_) {
      calls_.distances(from, to, bounds, results);
    } else {
      Kernel::distances(from, to, bounds, results);
    }
  }

  std::unique_ptr<Block> pack(std::span<const Rank> objects) const override {
    auto block = std::make_unique<PackedBlock>(objects);
    if (has_blocks_) {
      block->packed = calls_.pack(objects);
    }
    return block;
  }

  std::size_t pairs_within(const Block& rows, const Block& columns, const double* row_bounds,
                           const double* column_bounds, Edge* pairs) const override {
    if (!has_blocks_) {
      return Kernel::pairs_within(rows, columns, row_bounds, column_bounds, pairs);
    }
    return calls_
        .pairs_within(static_cast<const PackedBlock&>(rows).packed,
                      static_cast<const PackedBlock&>(columns).packed, row_bounds, column_bounds,
                      {pairs, rows.ranks.size() * columns.ranks.size()})
        .size();
  }

 private:
  struct PackedBlock : Block {
    using Block::Block;
    genielab::Space::Block packed;
  };

  genielab::Space calls_;
  bool has_distances_;
  bool has_blocks_;
};

class CacheKernel final : public Kernel {
 public:
  CacheKernel(const DistanceCache& cache, std::span<const std::uint32_t> rows)
      : cache_(cache), rows_(rows) {}

  double distance(Rank a, Rank b) const override { return row_of(a)[rows_[b]]; }

  void distances(Rank from, std::span<const Rank> to, const double* /*bounds*/,
                 double* results) const override {
    const double* row = row_of(from);
    for (std::size_t i = 0; i < to.size(); ++i) {
      results[i] = row[rows_[to[i]]];
    }
  }

 private:
  const double* row_of(Rank rank) const {
    return cache_.distances.data() + rows_[rank] * cache_.count;
  }

  const DistanceCache& cache_;
  std::span<const std::uint32_t> rows_;
};

}  // namespace

std::unique_ptr<Kernel> table_kernel(const genielab_space& table) {
  return std::make_unique<TableKernel>(table);
}

std::unique_ptr<Kernel> cache_kernel(const DistanceCache& cache,
                                     std::span<const std::uint32_t> rows) {
  return std::make_unique<CacheKernel>(cache, rows);
}

}  // namespace genielab::host
