// The sieve: visits all pairs in cache-sized blocks, and keeps only those that could improve the
// best spanning tree so far. O(n^2) time in any order and on any number of threads and processes,
// O(n) memory, and no demands on the metric.
#include <algorithm>
#include <genielab/plugin.hpp>
#include <span>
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

  void fold_all() {
    services_.parallel_for(scratch_.size(), [&](std::size_t index, std::uint32_t /*worker*/) {
      forest_.fold(scratch_[index].inbox);
    });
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
    fold_all();
    forest_.merge_with(team_);
  }

  /// The blocks stay for the whole stage. Their bounds are renewed from round to round.
  void sift(const Stage& stage) {
    Mesh mesh(space_, services_, forest_.edges(), stage.block_size);
    const std::size_t hands = std::size_t{services_.workers()} * team_.members();
    for (std::size_t turn = 0; turn < stage.shifts.size();) {
      if (turn > 0) {
        mesh.tighten(forest_.edges());
      }
      const std::size_t turns = turns_in_round(stage, turn, pairs_done_, hands);
      sift_round(stage, mesh, turn, turns);
      fold_all();
      pairs_done_ += stage.pairs_in_turn() * static_cast<double>(turns);
      turn += turns;
    }
    forest_.merge_with(team_);
  }

  void sift_round(const Stage& stage, const Mesh& mesh, std::size_t first_turn, std::size_t turns) {
    const auto sift_tile = [&](std::size_t tile, Scratch& scratch) {
      const std::size_t rows = tile / turns;
      const std::size_t turn = first_turn + tile % turns;
      const std::size_t columns = (rows + stage.shifts[turn]) % stage.blocks;
      const bool met_from_other_side = 2 * stage.shifts[turn] == stage.blocks && columns < rows;
      if (!met_from_other_side && is_ours(rows + turn)) {
        mesh.sift(rows, columns, scratch);
        fold_if_full(scratch);
      }
    };
    // A run of tiles shares its rows, which then stay in the cache.
    const std::size_t tiles = stage.blocks * turns;
    const auto run = std::clamp<std::size_t>(tiles / (64 * services_.workers()), 1, 32);
    services_.parallel_ranges(tiles, run, [&](auto begin, auto end, std::uint32_t worker) {
      const double turns_done = static_cast<double>(begin) / static_cast<double>(stage.blocks);
      services_.progress((pairs_done_ + turns_done * stage.pairs_in_turn()) / pairs_in_all_);
      for (std::size_t tile = begin; tile < end; ++tile) {
        sift_tile(tile, scratch_[worker]);
      }
    });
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
