// Picks the strategy that should be quickest. The pick rests on the space's properties and a small
// probe, never on a clock, so it is the same on every run. All strategies return the same tree.
#include <algorithm>
#include <genielab/plugin.hpp>
#include <vector>

#include "mst/auto/probe.hpp"

namespace genielab::automatic {
namespace {

/// Rough nanoseconds for each object, as measured with the built-in plugins. Only ratios matter.
class Costs {
 public:
  Costs(Space space, std::uint32_t processes)
      : space_(space),
        processes_(processes),
        dimension_(space.norm() != Norm::none ? static_cast<double>(space.dimension()) : 20) {}

  double sieve() const {
    const double per_pair = space_.fast_blocks() ? 0.04 + 0.017 * dimension_ : one_distance();
    return 3000 + 100 * dimension_ + per_pair * space_.count() / 2 / processes_;
  }
  double kdtree(double search_size) const { return 500 + search_size * (0.3 + 0.085 * dimension_); }
  double vptree(double search_size) const { return 3000 + search_size * (20 + 2 * one_distance()); }

 private:
  double one_distance() const { return 2 + 0.7 * dimension_; }

  Space space_;
  double processes_;
  double dimension_;
};

/// Whether a search tree beats the sieve. It probes only if the answer could be either.
bool tree_wins(Space space, const Costs& costs, double (Costs::*tree)(double) const) {
  constexpr Rank too_few_to_matter = 100;
  if (space.count() <= too_few_to_matter) {
    return false;
  }
  const auto wins_with = [&](double size) { return (costs.*tree)(size) < costs.sieve(); };
  const double at_worst =
      space.norm() != Norm::none ? search_size(static_cast<double>(space.dimension())) : infinity;
  if (wins_with(std::min(at_worst, unpruned_size(space)))) {
    return true;
  }
  return wins_with(search_size(1)) && wins_with(probe_search_size(space));
}

struct Auto {
  static constexpr auto name = "auto";
  static constexpr auto summary = "Picks the quickest strategy for the space";
  static constexpr auto flags = GENIELAB_DELEGATES | GENIELAB_SHARES_WORK;

  void spanning_tree(Space space, Services services, std::span<Edge> tree) const {
    const auto* delegation = services.extension<genielab_delegation>(GENIELAB_DELEGATION, 1);
    const auto* team = services.extension<genielab_team>(GENIELAB_TEAM, 1);
    void* host = services.raw().state;
    const auto fits = [&](const char* strategy) {
      return delegation != nullptr && delegation->fits(host, strategy) != 0;
    };

    const Costs costs(space, team != nullptr ? team->members : 1);
    std::vector<const char*> choices{"sieve", "prim", "kdtree", "vptree"};
    if (fits("kdtree")) {
      if (tree_wins(space, costs, &Costs::kdtree)) {
        choices.insert(choices.begin(), "kdtree");
      }
    } else if (fits("vptree") && tree_wins(space, costs, &Costs::vptree)) {
      choices.insert(choices.begin(), "vptree");
    }
    const auto choice = std::find_if(choices.begin(), choices.end(), fits);
    if (choice == choices.end()) {
      throw bad_input(
          "none of sieve, prim, kdtree and vptree is loaded and fits; name one with --mst");
    }
    detail::call(delegation->build, host, *choice, tree.data());
  }
};

}  // namespace
}  // namespace genielab::automatic

GENIELAB_EXPORT(genielab::automatic::Auto)
