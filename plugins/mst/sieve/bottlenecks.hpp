// The heaviest edge on a spanning tree's path between any two objects, in linear memory.
#pragma once

#include <algorithm>
#include <cstddef>
#include <genielab/plugin.hpp>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

#include "mst/layout.hpp"

namespace genielab::sieve {

class Bottlenecks {
 public:
  /// `tree` spans the objects and is in edge order.
  explicit Bottlenecks(std::vector<Edge> tree)
      : tree_(std::move(tree)),
        layout_(leaf_order(tree_)),
        places_(layout_.objects.size()),
        before_(places_.size()),
        onwards_(places_.size()),
        widest_({}) {
    for (Rank place = 0; place < places_.size(); ++place) {
      places_[layout_.objects[place]] = place;
    }
    const auto larger = [](Gap a, Gap b) { return std::max(a, b); };
    std::vector<Gap> widest;
    for (std::size_t first = 0; first < places_.size(); first += chunk) {
      const auto gaps =
          std::span(layout_.gaps).subspan(first, std::min(chunk, places_.size() - first));
      const auto onwards = std::span(onwards_).subspan(first, gaps.size());
      std::exclusive_scan(gaps.begin(), gaps.end(), &before_[first], Gap{0}, larger);
      std::inclusive_scan(gaps.rbegin(), gaps.rend(), onwards.rbegin(), larger);
      widest.push_back(onwards[0]);
    }
    widest_ = RangeMaximum(widest);
  }

  const Edge& edge(Gap gap) const { return tree_[gap]; }
  const Layout& layout() const { return layout_; }
  /// In the layout. A cluster's objects come before those that join it later.
  Rank place(Rank object) const { return places_[object]; }

  /// The lightest edge for an object and itself.
  Gap between(Rank a, Rank b) const {
    const auto [left, right] = std::minmax(places_[a], places_[b]);
    if (left / chunk == right / chunk) {
      return left == right ? 0 : *std::max_element(&layout_.gaps[left], &layout_.gaps[right]);
    }
    return std::max(
        {onwards_[left], widest_.over(left / chunk + 1, right / chunk), before_[right]});
  }

 private:
  static constexpr std::size_t chunk = 32;

  std::vector<Edge> tree_;
  Layout layout_;
  std::vector<Rank> places_;
  /// The largest gap from the start of a place's chunk up to the place, and from there to its end.
  std::vector<Gap> before_;
  std::vector<Gap> onwards_;
  RangeMaximum widest_;  ///< over each chunk's largest gap
};

}  // namespace genielab::sieve
