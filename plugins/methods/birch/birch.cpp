// BIRCH, in the three steps that scikit-learn documents: one pass builds subclusters, Ward's method
// groups their centroids, and each object goes with its nearest centroid.
#include <cmath>
#include <genielab/plugin.hpp>
#include <string>
#include <vector>

#include "methods/birch/feature_tree.hpp"
#include "methods/centroid_ward.hpp"
#include "methods/screen.hpp"

namespace genielab::methods {
namespace {

/// For each centroid, a label below `clusters`.
std::vector<std::uint32_t> group_centroids(const Rows& centroids, std::size_t clusters,
                                           Services services) {
  std::vector<Edge> merges(centroids.count() - 1);
  centroid_ward(centroids, services, merges);
  DisjointSets sets(centroids.count());
  for (const Edge& merge : std::span(merges).first(centroids.count() - clusters)) {
    sets.unite(merge.from, merge.to);
  }
  std::vector<std::uint32_t> labels(centroids.count());
  std::uint32_t next = 0;
  for (Rank centroid = 0; centroid < centroids.count(); ++centroid) {
    if (sets.find(centroid) == centroid) {
      labels[centroid] = next++;
    }
  }
  for (Rank centroid = 0; centroid < centroids.count(); ++centroid) {
    labels[centroid] = labels[sets.find(centroid)];
  }
  return labels;
}

/// For each point, its distance to the nearest centroid, and the first centroid at that distance.
std::vector<std::pair<double, Rank>> nearest_centroids(const Rows& points, const Rows& centroids,
                                                       Services services) {
  const std::vector<double> no_offset(points.dimension());
  Screen screen(points);
  for (std::size_t row = 0; row < centroids.count(); ++row) {
    screen.append({centroids[row].data(), no_offset.data(), 1});
  }
  std::vector<Centroid> queries;
  queries.reserve(points.count());
  for (std::size_t row = 0; row < points.count(); ++row) {
    queries.push_back({points[row].data(), no_offset.data(), 1});
  }
  std::vector<std::pair<double, Rank>> nearest(points.count(), {infinity, 0});
  const auto offer = [&](std::size_t point, Rank centroid) {
    const double distance = std::sqrt(squared_distance(points[point], centroids[centroid]));
    nearest[point] = std::min(nearest[point], {distance, centroid});
    return nearest[point].first;
  };
  screen.search(queries, services, offer, [&] { services.progress(1); });
  services.count_evaluations(points.count() * centroids.count());
  return nearest;
}

struct Birch {
  static constexpr auto name = "birch";
  static constexpr auto summary = "BIRCH: subclusters in one pass, then Ward on their centroids";
  static constexpr auto needs = GENIELAB_NEEDS_EUCLIDEAN_COORDINATES;

  double threshold = 0.5;
  std::uint32_t branching_factor = 50;
  bool file_order = false;

  void parameters(Parameters& declare) {
    declare("threshold", threshold, "the largest radius of a subcluster", {.minimum = 0});
    declare("branching_factor", branching_factor, "the most entries in a node", {.minimum = 2});
    declare("file_order", file_order, "insert objects in the order of the file, not of the seed");
  }

  bool wants_file_order() const { return file_order; }

  void partition(Space space, Services services, std::uint32_t clusters,
                 std::span<std::uint32_t> labels) const {
    const Points points(space);
    const Rows centroids = subclusters(points, services);
    if (centroids.count() < clusters) {
      clusters = centroids.count();
      services.log("the threshold leaves room for only " + std::to_string(clusters) +
                   (clusters == 1 ? " cluster" : " clusters") + "; lower it to get more");
    }
    const std::vector<std::uint32_t> groups = group_centroids(centroids, clusters, services);
    const auto nearest = nearest_centroids(points, centroids, services);
    for (Rank point = 0; point < points.count(); ++point) {
      labels[point] = groups[nearest[point].second];
    }
  }

  Rows subclusters(const Points& points, Services services) const {
    FeatureTree tree(points.from_space(threshold), branching_factor);
    for (Rank point = 0; point < points.count(); ++point) {
      services.progress(0);
      tree.insert(points[point]);
    }
    services.count_evaluations(tree.evaluations());
    return tree.subcluster_centroids();
  }
};

}  // namespace
}  // namespace genielab::methods

GENIELAB_EXPORT(genielab::methods::Birch)
