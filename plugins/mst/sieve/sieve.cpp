// The sieve: visits all pairs in cache-sized blocks, and keeps only those that could improve the
// best spanning tree so far. O(n^2) time in any order and on any number of threads and processes,
// O(n) memory, and no demands on the metric.
#include <algorithm>
#include <genielab/plugin.hpp>
#include <vector>

#include "mst/forest.hpp"
#include "mst/sieve/mesh.hpp"
#include "mst/sieve/stages.hpp"

namespace genielab::sieve {
namespace {

class Sifting {
 public:
  Sifting(Space space, Services services)
      : space_(space),
        services_(services),
        team_(space, services),
        forest_(space.count()),
        scratch_(services.workers()) {}

  const std::vector<Edge>& run() {
    const std::vector<Stage> stages = plan_stages(space_.count());
    for (const Stage& stage : stages) {
      pairs_in_all_ += stage.pairs();
    }
    build_first_tree();
    for (const Stage& stage : stages) {
      sift(stage);
      pairs_done_ += stage.pairs();
    }
    return forest_.edges();
  }

 private:
  bool is_ours(std::size_t share) const { return share % team_.members() == team_.member(); }

  void fold_if_full(Scratch& scratch) {
    if (scratch.inbox.full()) {
      forest_.fold(scratch.inbox);
    }
  }

  void end_stage() {
    services_.parallel_for(scratch_.size(), [&](std::size_t index, std::uint32_t /*worker*/) {
      forest_.fold(scratch_[index].inbox);
    });
    forest_.merge_with(team_);
  }

  void build_first_tree() {
    constexpr std::size_t grain = 256;
    const std::size_t count = space_.count();
    services_.parallel_ranges(count, grain, [&](Rank begin, Rank end, std::uint32_t worker) {
      for (Rank a = begin; a < end && is_ours(begin / grain); ++a) {
        for (Rank b = a + 1; b <= a + first_partners && b < count; ++b) {
          scratch_[worker].inbox.add({a, b, space_.distance(a, b)});
        }
      }
      fold_if_full(scratch_[worker]);
    });
    end_stage();
  }

  void sift(const Stage& stage) {
    const Mesh mesh(space_, services_, forest_.edges(), stage.block_size);
    const auto sift_tile = [&](std::size_t tile, Scratch& scratch) {
      const std::size_t rows = tile / stage.shifts.size();
      const std::size_t turn = tile % stage.shifts.size();
      const std::size_t columns = (rows + stage.shifts[turn]) % stage.blocks;
      const bool met_from_other_side = 2 * stage.shifts[turn] == stage.blocks && columns < rows;
      if (!met_from_other_side && is_ours(rows + turn)) {
        mesh.sift(rows, columns, scratch);
        fold_if_full(scratch);
      }
    };
    // A run of tiles shares its rows, which then stay in the cache.
    const auto run = std::clamp<std::size_t>(stage.tiles() / (64 * services_.workers()), 1, 32);
    services_.parallel_ranges(stage.tiles(), run, [&](auto begin, auto end, std::uint32_t worker) {
      const double share = static_cast<double>(begin) / static_cast<double>(stage.tiles());
      services_.progress((pairs_done_ + share * stage.pairs()) / pairs_in_all_);
      for (std::size_t tile = begin; tile < end; ++tile) {
        sift_tile(tile, scratch_[worker]);
      }
    });
    end_stage();
  }

  Space space_;
  Services services_;
  strategies::Team team_;
  Forest forest_;
  std::vector<Scratch> scratch_;
  double pairs_done_ = 0;
  double pairs_in_all_ = 0;
};

struct Sieve {
  static constexpr auto name = "sieve";
  static constexpr auto summary = "All pairs in cache-sized blocks, sifted by the best tree so far";
  static constexpr auto flags = GENIELAB_SHARES_WORK;

  void spanning_tree(Space space, Services services, std::span<Edge> tree) const {
    Sifting sifting(space, services);
    const std::vector<Edge>& edges = sifting.run();
    std::copy(edges.begin(), edges.end(), tree.begin());
  }
};

}  // namespace
}  // namespace genielab::sieve

GENIELAB_EXPORT(genielab::sieve::Sieve)
