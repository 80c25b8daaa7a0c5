// Which strategy should be quickest. The choice rests on the space's properties and a small probe,
// never on a clock, so it is the same on every run.
#pragma once

#include <algorithm>
#include <bit>
#include <cmath>
#include <genielab/plugin.hpp>

#include "mst/auto/probe.hpp"

namespace genielab::automatic {

/// What there is to do, for either way of doing it.
struct Work {
  /// That one process would compare without a search tree.
  double pairs;
  double searches;
  /// How much more each search meets than one for a spanning tree.
  double breadth = 1;

  static Work of_tree(Space space, std::uint32_t processes) {
    const double count = space.count();
    return {count * count / 2 / processes, count};
  }

  static Work of_search(Space space, const genielab_search& search) {
    const double queries = space.count() - search.first_query;
    return {queries * search.targets / (search.first_query == 0 ? 2 : 1), queries,
            std::sqrt(std::max(search.neighbours / 10.0, 1.0))};
  }
};

/// Of the coordinates that a k-d tree or a filter would work on, or else a typical one.
inline double dimension_of(Space space) {
  if (space.norm() != Norm::none) {
    return static_cast<double>(space.dimension());
  }
  const genielab_coordinates* coordinates = coordinates_of(space.raw());
  return coordinates != nullptr ? static_cast<double>(coordinates->dimension) : 20;
}

/// Rough nanoseconds, as measured with the built-in plugins. Only ratios matter.
class Costs {
 public:
  Costs(Space space, Work work) : space_(space), work_(work), dimension_(dimension_of(space)) {}

  double sieve() const {
    const double per_pair = space_.fast_blocks() ? 0.04 + 0.017 * dimension_ : one_distance();
    return (3000 + 100 * dimension_) * work_.searches + per_pair * work_.pairs;
  }
  double kdtree(double search_size) const {
    // Each axis of a leaf is in its own place, and very many of those overflow the cache.
    const double spilling = std::max(1.0, dimension_ / 64);
    return 500.0 * space_.count() + met(search_size) * (0.3 + 0.085 * dimension_) * spilling;
  }
  double vptree(double search_size) const {
    return 3000.0 * space_.count() + met(search_size) * (20 + 2 * one_distance());
  }

 private:
  double one_distance() const { return 2 + 0.7 * dimension_; }
  double met(double search_size) const {
    return work_.searches * std::min(work_.breadth * search_size, unpruned_size(space_));
  }

  Space space_;
  Work work_;
  double dimension_;
};

struct Choice {
  const char* strategy;
  /// About how long it takes, as a share of the time for all pairs.
  double share = 1;
};

/// That share for a search tree. It probes only if the tree could either win or lose.
inline double share_of(Space space, const Costs& costs, double (Costs::*tree)(double) const) {
  constexpr Rank too_few_to_matter = 100;
  if (space.count() <= too_few_to_matter) {
    return 1;
  }
  const auto share_with = [&](double size) { return (costs.*tree)(size) / costs.sieve(); };
  const bool placed = space.norm() != Norm::none || tight_coordinates_of(space.raw()) != nullptr;
  const double at_worst = share_with(placed ? search_size(dimension_of(space)) : infinity);
  return at_worst < 1 || share_with(search_size(1)) >= 1 ? at_worst
                                                         : share_with(probe_search_size(space));
}

inline Choice choose(Space space, const strategies::Delegates& delegates, Work work) {
  const Costs costs(space, work);
  if (delegates.fits("kdtree")) {
    // It calls a costly metric only a few times for each object.
    if (const double share = space.costly() ? 0 : share_of(space, costs, &Costs::kdtree);
        share < 1) {
      return {"kdtree", share};
    }
  } else if (delegates.fits("vptree") && space.costly()) {
    // Building the tree takes a call for each object and level, which few searches do not repay.
    if (work.searches > 2 * std::bit_width(space.count())) {
      // The probe serves only the forecast, so it must be a small part of the work.
      const bool is_large = work.searches > 4096;
      return {"vptree", is_large ? probe_search_size(space) * work.searches / work.pairs : 1};
    }
  } else if (delegates.fits("vptree")) {
    if (const double share = share_of(space, costs, &Costs::vptree); share < 1) {
      return {"vptree", share};
    }
  }
  const char* preferred = space.costly() ? "prim" : "sieve";  // The sieve meets some pairs twice.
  for (const char* name : {preferred, "sieve", "prim", "kdtree", "vptree"}) {
    if (delegates.fits(name)) {
      return {name};
    }
  }
  throw bad_input("none of sieve, prim, kdtree and vptree is loaded and fits; name one with `mst`");
}

}  // namespace genielab::automatic
