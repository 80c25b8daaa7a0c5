// Runs methods on one problem. `genielab cluster` and every cell of a sweep come through here.
#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <string>

#include "cluster/hierarchy.hpp"
#include "cluster/method.hpp"
#include "cluster/spanning_tree.hpp"

namespace genielab::cluster {

struct Clustering {
  /// Null but for Genie.
  std::shared_ptr<const SpanningTree> tree;
  /// From a hierarchical method.
  std::optional<Hierarchy> hierarchy;
  /// Empty if no k was given.
  Partition partition;
  /// The cost of the method alone: both count a shared tree in full.
  std::uint64_t evaluations = 0;
  double seconds = 0;
};

/// Keeps its trees, so that one serves every threshold and index. For one thread at a time.
class Clusterer {
 public:
  explicit Clusterer(Problem problem) : problem_(std::move(problem)) {}

  /// `clusters` may be left out for a hierarchical method. Throws NotApplicable, InputError,
  /// Failure or Cancelled.
  Clustering run(const Method& method, std::optional<std::size_t> clusters, const host::Job& job);

 private:
  struct TimedTree {
    std::shared_ptr<const SpanningTree> tree;
    double seconds;
  };

  Clustering run_genie(const Genie& settings, const host::Job& job);
  Clustering run_plugin(const host::Configured& method, std::optional<std::size_t> clusters,
                        const host::Job& job) const;

  Problem problem_;
  std::map<std::string, TimedTree> trees_;  ///< by the strategy's spec
};

}  // namespace genielab::cluster
