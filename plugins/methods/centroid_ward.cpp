// Works in rounds. Each finds the nearest neighbours of the clusters that may merge soonest, all in
// one blocked search, and merges every reciprocal pair. Reducibility (see MergeLog) makes that
// exact, and lets a cluster keep its neighbour until that neighbour merges.
#include "methods/centroid_ward.hpp"

#include <algorithm>
#include <array>
#include <compare>
#include <genielab/plugin/disjoint_sets.hpp>
#include <limits>
#include <vector>

#include "methods/merge_log.hpp"
#include "methods/screen.hpp"

namespace genielab::methods {
namespace {

struct Candidate {
  double distance = infinity;
  Rank name = std::numeric_limits<Rank>::max();
  /// At the time. A cluster of another size has merged since.
  std::uint32_t size = 0;

  bool operator<(const Candidate& other) const {
    return distance != other.distance ? distance < other.distance : name < other.name;
  }
};

/// The nearest clusters at a cluster's last search, in order. Whatever has formed from none of them
/// is still farther than the last, so a merge among them seldom calls for a new search.
using Shortlist = std::array<Candidate, 6>;

struct Cluster {
  std::uint32_t size = 1;  ///< 0 once it is part of another
  std::uint32_t slot = 0;  ///< in the screen
  /// If it is out of date, its distance is still a lower bound.
  Candidate nearest{.distance = 0};
  bool has_shortlist = false;
};

class CentroidWard {
 public:
  CentroidWard(const Rows& points, Services services, std::span<Edge> merges)
      : points_(points),
        services_(services),
        log_(merges),
        offsets_(points.count(), points.dimension()),
        clusters_(points.count()),
        shortlists_(points.count()),
        sets_(points.count()),
        name_of_root_(points.count()),
        screen_(points) {
    for (Rank point = 0; point < points.count(); ++point) {
      add_point(point);
    }
  }

  void run() {
    while (!log_.full()) {
      report_progress();
      const std::vector<Rank> due = due_clusters();
      search(left_after_shortlists(due));
      if (!merge_reciprocal_pairs() && due.empty()) {
        // Only rounding can leave the closest pair unreciprocated.
        merge(*std::min_element(live_.begin(), live_.end(), [&](Rank a, Rank b) {
          return clusters_[a].nearest < clusters_[b].nearest;
        }));
      }
    }
    log_.sort();
  }

 private:
  /// Equal objects have adjacent ranks. Left to the rounds, they would merge one pair in each.
  void add_point(Rank point) {
    name_of_root_[point] = point;
    clusters_[point].slot = live_.size();
    live_.push_back(point);
    screen_.append(centroid(point));
    if (point > 0 && std::ranges::equal(points_[point], points_[point - 1])) {
      clusters_[point].nearest.name = name_of(point - 1);
      merge(point);
    }
  }

  Rank name_of(Rank point) const { return name_of_root_[sets_.find_shared(point)]; }

  Centroid centroid(Rank name) const {
    return {points_[name].data(), offsets_[name].data(), static_cast<double>(clusters_[name].size)};
  }

  Candidate measure(Rank from, Rank to) const {
    const Centroid a = centroid(from);
    const Centroid b = centroid(to);
    const double square = sum_of_squares(points_.dimension(), [&](std::size_t i) {
      return (a.anchor[i] - b.anchor[i]) + (a.offset[i] - b.offset[i]);
    });
    return {std::sqrt(2 * a.size * b.size / (a.size + b.size) * square), to, clusters_[to].size};
  }

  bool is_current(const Candidate& candidate) const {
    return candidate.size > 0 && clusters_[candidate.name].size == candidate.size;
  }

  void report_progress() const {
    const double left = static_cast<double>(live_.size()) / static_cast<double>(points_.count());
    services_.progress(1 - left * left);
  }

  /// Those without a current neighbour, among the share of clusters with the lowest bounds. The
  /// others can wait: their neighbours may well merge again first.
  std::vector<Rank> due_clusters() const {
    std::vector<double> bounds;
    bounds.reserve(live_.size());
    for (const Rank name : live_) {
      bounds.push_back(clusters_[name].nearest.distance);
    }
    const auto cutoff = bounds.begin() + bounds.size() / 4;
    std::nth_element(bounds.begin(), cutoff, bounds.end());
    std::vector<Rank> due;
    for (const Rank name : live_) {
      const Candidate& nearest = clusters_[name].nearest;
      if (nearest.distance <= *cutoff && !is_current(nearest)) {
        due.push_back(name);
      }
    }
    return due;
  }

  /// Returns how many distances it computed.
  std::size_t consult_shortlist(Rank name) {
    Cluster& cluster = clusters_[name];
    if (!cluster.has_shortlist) {
      return 0;
    }
    std::size_t evaluations = 0;
    Candidate best;
    for (const Candidate& listed : shortlists_[name]) {
      if (is_current(listed)) {
        best = std::min(best, listed);
      } else if (listed.size > 0) {
        best = std::min(best, measure(name, name_of(listed.name)));
        ++evaluations;
      }
    }
    const Candidate& last = shortlists_[name].back();
    cluster.has_shortlist = !(last < best);
    cluster.nearest = cluster.has_shortlist ? best : Candidate{.distance = last.distance};
    return evaluations;
  }

  /// The due clusters that had no shortlist. One whose list has just run out has a higher bound
  /// now, and may not be due any more.
  std::vector<Rank> left_after_shortlists(std::span<const Rank> due) {
    std::vector<Rank> left;
    std::copy_if(due.begin(), due.end(), std::back_inserter(left),
                 [&](Rank name) { return !clusters_[name].has_shortlist; });
    services_.parallel_ranges(due.size(), 256, [&](std::size_t begin, std::size_t end, unsigned) {
      std::size_t evaluations = 0;
      for (const Rank name : due.subspan(begin, end - begin)) {
        evaluations += consult_shortlist(name);
      }
      services_.count_evaluations(evaluations);
    });
    return left;
  }

  void search(std::span<const Rank> names) {
    std::vector<Centroid> queries;
    for (const Rank name : names) {
      queries.push_back(centroid(name));
      shortlists_[name] = {};
    }
    const auto offer = [&](std::size_t query, std::uint32_t slot) {
      Shortlist& list = shortlists_[names[query]];
      if (live_[slot] != names[query]) {
        list.back() = std::min(list.back(), measure(names[query], live_[slot]));
        for (std::size_t i = list.size() - 1; i > 0 && list[i] < list[i - 1]; --i) {
          std::swap(list[i], list[i - 1]);
        }
      }
      return list.back().distance;
    };
    screen_.search(queries, services_, offer, [&] { report_progress(); });
    for (const Rank name : names) {
      clusters_[name].nearest = shortlists_[name].front();
      clusters_[name].has_shortlist = true;
    }
    services_.count_evaluations(names.size() * (live_.size() - 1));
  }

  bool merge_reciprocal_pairs() {
    std::vector<Rank> firsts;
    for (const Rank name : live_) {
      const Candidate& nearest = clusters_[name].nearest;
      if (name < nearest.name && is_current(nearest)) {
        const Candidate& back = clusters_[nearest.name].nearest;
        if (back.name == name && is_current(back)) {
          firsts.push_back(name);
        }
      }
    }
    for (const Rank name : firsts) {
      merge(name);
    }
    return !firsts.empty();
  }

  /// Merges a cluster with its nearest neighbour.
  void merge(Rank name) {
    const Candidate nearest = clusters_[name].nearest;
    const Rank a = std::min(name, nearest.name);
    const Rank b = std::max(name, nearest.name);
    log_.add(a, b, nearest.distance);
    name_of_root_[sets_.link(sets_.find(a), sets_.find(b))] = a;

    Cluster& kept = clusters_[a];
    Cluster& gone = clusters_[b];
    const double share = static_cast<double>(gone.size) / (kept.size + gone.size);
    for (std::size_t i = 0; i < points_.dimension(); ++i) {
      const double step = (points_[b][i] - points_[a][i]) + (offsets_[b][i] - offsets_[a][i]);
      offsets_[a][i] += share * step;
    }
    kept = {kept.size + gone.size, kept.slot, {.distance = nearest.distance}};
    gone.size = 0;

    screen_.replace(kept.slot, centroid(a));
    screen_.remove(gone.slot);
    live_[gone.slot] = live_.back();
    clusters_[live_.back()].slot = gone.slot;
    live_.pop_back();
  }

  const Rows& points_;
  Services services_;
  MergeLog log_;
  // By name.
  Rows offsets_;
  std::vector<Cluster> clusters_;
  std::vector<Shortlist> shortlists_;

  DisjointSets sets_;
  std::vector<Rank> name_of_root_;
  Screen screen_;
  std::vector<Rank> live_;  ///< names by slot
};

}  // namespace

void centroid_ward(const Rows& points, Services services, std::span<Edge> merges) {
  CentroidWard(points, services, merges).run();
}

}  // namespace genielab::methods
