// Cutting a tree is cheap, so make several partitions, let the graph of neighbours judge them, and
// polish the best. The judge never drives a search: the lowest cuts that exist are poor clusters.
#include <algorithm>
#include <genielab/plugin.hpp>
#include <string>
#include <vector>

#include "trees/auto/paris.hpp"
#include "trees/auto/polish.hpp"
#include "trees/copies.hpp"
#include "trees/judge.hpp"
#include "trees/lumbermark/limbs.hpp"

namespace genielab::trees {
namespace {

std::uint32_t reachability(Tree tree) {
  return tree.mutual_reachability().value_or(lumbermark::default_reachability);
}

struct Candidate {
  std::string method;
  Splits splits;  ///< of nodes
  std::vector<Verdict> verdicts;
};

/// The candidates' partitions into `fewest` to `most` clusters.
class Contest {
 public:
  Contest(Tree tree, Services services, const Graph& graph, std::uint32_t fewest,
          std::uint32_t most)
      : fewest_(fewest), most_(most) {
    std::vector<std::vector<Edge>> hierarchies;
    for (const char* method : {"genie:threshold=0.3", "genie:threshold=0.1", "genie:threshold=0.5",
                               "genie:threshold=0.7"}) {
      hierarchies.push_back(tree.run_hierarchy(method).value());
      candidates_.push_back({method, {}, {}});
    }
    Splits limbs = lumbermark::chop(tree, services, reachability(tree), {}, most);
    limbs.labels = graph.of_nodes(limbs.labels);
    candidates_.push_back({"lumbermark", std::move(limbs), {}});
    candidates_.push_back({"paris", paris(graph, services, most), {}});

    services.parallel_for(candidates_.size(), [&](std::size_t i, unsigned) {
      Splits& splits = candidates_[i].splits;
      if (i < hierarchies.size()) {
        splits = last_merges(hierarchies[i], most);
        splits.labels = graph.of_nodes(splits.labels);
      }
      candidates_[i].verdicts = judge(graph, splits, fewest);
      candidates_[i].verdicts.resize(most - fewest + 1);
    });
    // Paris works on the judge's own graph, and so finds its chance gaps. That makes it worse than
    // it looks in few dimensions, where the tree follows the true valleys; in many the tree is
    // lost.
    for (Verdict& verdict : candidates_.back().verdicts) {
      verdict.cost += 2 / graph.dimension();
    }
  }

  const Candidate& winner(std::uint32_t clusters) const {
    const Candidate* best = &candidates_.front();
    for (const Candidate& candidate : candidates_) {
      if (candidate.verdicts[clusters - fewest_].beats(best->verdicts[clusters - fewest_])) {
        best = &candidate;
      }
    }
    return *best;
  }

  std::vector<Verdict> winners_verdicts() const {
    std::vector<Verdict> verdicts;
    for (std::uint32_t clusters = fewest_; clusters <= most_; ++clusters) {
      verdicts.push_back(winner(clusters).verdicts[clusters - fewest_]);
    }
    return verdicts;
  }

 private:
  std::uint32_t fewest_;
  std::uint32_t most_;
  std::vector<Candidate> candidates_;
};

void label_distinct_objects(Tree tree, std::span<std::uint32_t> labels) {
  for (Rank object = 0; object < tree.count(); ++object) {
    labels[object] = tree.repeats(object) ? labels[object - 1] : object;
  }
}

struct Auto {
  static constexpr auto name = "auto";
  static constexpr auto summary = "The best of several methods on the data at hand; can choose k";
  static constexpr auto flags = GENIELAB_DELEGATES;

  std::string method;

  void parameters(Parameters& declare) {
    declare("method", method, "a method to run as it is, so that only k is chosen");
  }

  static UseOfK use_of_k() { return UseOfK::optional; }

  void partition(Tree tree, Services services, std::uint32_t given,
                 std::span<std::uint32_t> labels) const {
    const Rank distinct = distinct_count(tree);
    if (given == 0 && distinct > 1) {
      choose_and_partition(tree, services, labels);
      return;
    }
    if (given == 0) {
      tree.picked("k", 1);
    }
    if (given <= 1) {
      std::fill(labels.begin(), labels.end(), 0);
    } else if (!method.empty()) {
      run_method(tree, given, labels);
    } else if (given >= distinct) {
      label_distinct_objects(tree, labels);
    } else {
      const Graph graph(tree, services, reachability(tree));
      const Contest contest(tree, services, graph, given, given);
      polish(tree, services, graph, contest.winner(given), given, labels);
    }
  }

  void choose_and_partition(Tree tree, Services services, std::span<std::uint32_t> labels) const {
    const Graph graph(tree, services, reachability(tree));
    const std::uint32_t most = most_to_judge(graph, tree.count());
    if (const auto merges = method.empty() ? std::nullopt : tree.run_hierarchy(method)) {
      Splits splits = last_merges(*merges, most);
      splits.labels = graph.of_nodes(splits.labels);
      const std::uint32_t clusters = choose_count(graph, judge(graph, splits, 2));
      tree.picked("k", clusters);
      graph.to_objects(splits.at(clusters), labels);
      return;
    }
    const Contest contest(tree, services, graph, 2, most);
    const std::uint32_t clusters = choose_count(graph, contest.winners_verdicts());
    tree.picked("k", clusters);
    if (method.empty()) {
      polish(tree, services, graph, contest.winner(clusters), clusters, labels);
    } else {
      run_method(tree, clusters, labels);
    }
  }

  void run_method(Tree tree, std::uint32_t clusters, std::span<std::uint32_t> labels) const {
    const std::vector<std::uint32_t> found = tree.run_partition(method, clusters);
    std::copy(found.begin(), found.end(), labels.begin());
  }

  static void polish(Tree tree, Services services, const Graph& graph, const Candidate& winner,
                     std::uint32_t clusters, std::span<std::uint32_t> labels) {
    tree.picked("method", winner.method);
    std::vector<std::uint32_t> of_nodes = winner.splits.at(clusters);
    descend(graph, services, clusters, of_nodes);
    smooth(graph, services, clusters, of_nodes);
    graph.to_objects(of_nodes, labels);
  }
};

}  // namespace
}  // namespace genielab::trees

GENIELAB_EXPORT(genielab::trees::Auto)
