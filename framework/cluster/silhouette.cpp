#include "cluster/silhouette.hpp"

#include <algorithm>
#include <bit>
#include <genielab/plugin/disjoint_sets.hpp>
#include <numeric>
#include <utility>

namespace genielab::cluster {
namespace {

/// Evenly spaced ranks are a random sample that holds equal objects in their proportion.
std::vector<Rank> sample_ranks(std::size_t count) {
  std::vector<Rank> ranks(std::min(count, silhouette_sample));
  for (std::size_t i = 0; i < ranks.size(); ++i) {
    ranks[i] = i * count / ranks.size();
  }
  return ranks;
}

double silhouette_width(double own, double nearest_other) {
  if (own == nearest_other) {
    return 0;
  }
  return own < nearest_other ? 1 - own / nearest_other : nearest_other / own - 1;
}

/// Each object's total distance to each cluster. Merging two clusters adds their columns, so one
/// pass over the pairs serves every cut.
class ClusterDistances {
 public:
  ClusterDistances(const host::Space& space, std::span<const Rank> ranks,
                   std::vector<std::uint32_t> labels, std::size_t clusters,
                   const host::ThreadPool& pool)
      : labels_(std::move(labels)), sizes_(clusters), sums_(labels_.size() * clusters) {
    const std::size_t count = labels_.size();
    std::vector<double> below(count * (count - 1) / 2);
    pool.for_each(count - 1, [&](std::size_t i, unsigned) {
      space.distances(ranks[i + 1], ranks.first(i + 1), &below[(i + 1) * i / 2]);
    });
    const double scale = 1.0 / std::bit_ceil(count);  // keeps sums from overflowing
    for (std::size_t a = 0, pair = 0; a < count; ++a) {
      ++sizes_[labels_[a]];
      for (std::size_t b = 0; b < a; ++b, ++pair) {
        sums_[a * clusters + labels_[b]] += scale * below[pair];
        sums_[b * clusters + labels_[a]] += scale * below[pair];
      }
    }
  }

  void merge(std::uint32_t kept, std::uint32_t gone) {
    sizes_[kept] += std::exchange(sizes_[gone], 0);
    for (std::size_t object = 0; object < labels_.size(); ++object) {
      sums_[object * sizes_.size() + kept] += sums_[object * sizes_.size() + gone];
    }
    std::replace(labels_.begin(), labels_.end(), gone, kept);
  }

  double mean_width() const {
    double total = 0;
    for (std::size_t object = 0; object < labels_.size(); ++object) {
      total += width_of(object);
    }
    return total / labels_.size();
  }

 private:
  double width_of(std::size_t object) const {
    const std::uint32_t own = labels_[object];
    if (sizes_[own] == 1 || sizes_[own] == labels_.size()) {
      return 0;
    }
    const double* sums = &sums_[object * sizes_.size()];
    double nearest_other = infinity;
    for (std::size_t other = 0; other < sizes_.size(); ++other) {
      if (other != own && sizes_[other] > 0) {
        nearest_other = std::min(nearest_other, sums[other] / sizes_[other]);
      }
    }
    return silhouette_width(sums[own] / (sizes_[own] - 1), nearest_other);
  }

  std::vector<std::uint32_t> labels_;
  std::vector<std::size_t> sizes_;
  std::vector<double> sums_;  ///< objects by clusters
};

}  // namespace

std::vector<double> silhouettes(Fitted& fitted, const Hierarchy& hierarchy, std::size_t most,
                                const host::Job& job) {
  const Partition finest = cut(hierarchy, most);
  const host::Space& space = fitted.space(job);
  const std::vector<Rank> sample = sample_ranks(fitted.count());
  std::vector<std::uint32_t> labels;
  labels.reserve(sample.size());
  for (const Rank rank : sample) {
    labels.push_back(finest[space.rows()[rank]]);
  }
  ClusterDistances distances(space, sample, std::move(labels), most, job.pool);

  std::vector<double> widths(most + 1);
  DisjointSets sets(most);
  for (std::size_t clusters = most; clusters >= 2; --clusters) {
    widths[clusters] = distances.mean_width();
    const Edge& merge = hierarchy.merges[hierarchy.count() - clusters];
    const Rank a = sets.find(finest[merge.from]);
    const Rank b = sets.find(finest[merge.to]);
    const Rank kept = sets.link(a, b);
    distances.merge(kept, kept == a ? b : a);
  }
  return widths;
}

}  // namespace genielab::cluster
