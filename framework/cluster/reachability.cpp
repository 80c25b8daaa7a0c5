#include "cluster/reachability.hpp"

#include <algorithm>
#include <array>
#include <genielab/plugin/filter.hpp>

namespace genielab::cluster {
namespace {

struct CoreBlock : Block {
  using Block::Block;

  /// No pair gets in by a bound that is below the object's own core distance.
  std::array<double, GENIELAB_BLOCK_LIMIT> useful(const double* bounds) const {
    std::array<double, GENIELAB_BLOCK_LIMIT> kept;
    for (std::size_t i = 0; i < cores.size(); ++i) {
      kept[i] = cores[i] <= bounds[i] ? bounds[i] : 0;
    }
    return kept;
  }

  Space::Block inner;
  std::vector<double> cores;
};

}  // namespace

Reachability::Reachability(Space inner, std::span<const double> cores, const Neighbours* nearest)
    : inner_(inner), cores_(cores), table_(inner.raw()) {
  if (nearest != nullptr) {
    nearest_ = nearest->table(nearest->width);
  }
  detail::expose_calls(table_);
  table_.state = static_cast<Kernel*>(this);
  table_.release = nullptr;
  table_.extension = [](void* state, const char* name, std::uint32_t revision) {
    const auto& self = static_cast<const Reachability&>(detail::kernel_of(state));
    return revision == 1 ? self.extension(name) : nullptr;
  };
  table_.core_distances = cores.data();
}

const void* Reachability::extension(std::string_view name) const {
  if (name == GENIELAB_NEIGHBOURS && nearest_) {
    return &*nearest_;
  }
  return name == GENIELAB_COORDINATES ? coordinates_of(inner_.raw()) : nullptr;
}

double Reachability::distance(Rank a, Rank b) const { return weight(a, b, inner_.distance(a, b)); }

void Reachability::distances(Rank from, std::span<const Rank> to, const double* bounds,
                             double* results) const {
  inner_.distances(from, to, bounds, results);
  for (std::size_t i = 0; i < to.size(); ++i) {
    results[i] = weight(from, to[i], results[i]);
  }
}

std::unique_ptr<Block> Reachability::pack(std::span<const Rank> objects) const {
  auto block = std::make_unique<CoreBlock>(objects);
  block->inner = inner_.pack(objects);
  for (const Rank object : objects) {
    block->cores.push_back(cores_[object]);
  }
  return block;
}

std::size_t Reachability::pairs_within(const Block& rows, const Block& columns,
                                       const double* row_bounds, const double* column_bounds,
                                       Edge* pairs) const {
  const auto& left = static_cast<const CoreBlock&>(rows);
  const auto& right = static_cast<const CoreBlock&>(columns);
  std::size_t count = 0;
  for (Edge pair : inner_.pairs_within(left.inner, right.inner, left.useful(row_bounds).data(),
                                       right.useful(column_bounds).data(),
                                       {pairs, left.cores.size() * right.cores.size()})) {
    pair.distance = std::max({pair.distance, left.cores[pair.from], right.cores[pair.to]});
    pairs[count] = pair;
    count += pair.distance <= std::max(row_bounds[pair.from], column_bounds[pair.to]) ? 1 : 0;
  }
  return count;
}

}  // namespace genielab::cluster
