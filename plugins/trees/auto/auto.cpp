// Cutting a tree is cheap, so make several partitions, let the graph of neighbours judge them, and
// smooth the best. The judge never drives a search: the lowest cuts that exist are poor clusters.
#include <algorithm>
#include <array>
#include <genielab/plugin.hpp>
#include <numeric>
#include <string>
#include <vector>

#include "trees/auto/paris.hpp"
#include "trees/auto/smooth.hpp"
#include "trees/auto/twigs.hpp"
#include "trees/copies.hpp"
#include "trees/judge.hpp"
#include "trees/lumbermark/limbs.hpp"

namespace genielab::trees {
namespace {

struct GenieRun {
  double threshold;
  const char* method;
};

constexpr std::array genies{
    GenieRun{0.3, "genie:threshold=0.3"}, GenieRun{0.1, "genie:threshold=0.1"},
    GenieRun{0.5, "genie:threshold=0.5"}, GenieRun{0.7, "genie:threshold=0.7"}};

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
    const auto enter = [&](std::size_t place, const char* method, Splits splits) {
      std::vector<Verdict> verdicts = judge(graph, splits, fewest);
      verdicts.resize(most - fewest + 1);
      candidates_[place] = {method, std::move(splits), std::move(verdicts)};
    };
    // For a large graph, a second tree would cost more than all its candidates.
    const std::span<const Edge> edges =
        Graph::is_large(graph.size()) ? tree.edges(lumbermark::reachability(tree)) : tree.edges();
    services.parallel_for(3, [&](std::size_t task, unsigned) {
      if (task == 0) {
        const Twigs twigs(edges, graph, most);
        services.parallel_for(genies.size(), [&](std::size_t i, unsigned) {
          enter(i, genies[i].method, twigs.genie(genies[i].threshold, services, most));
        });
      } else if (task == 1) {
        Splits limbs = lumbermark::chop(tree, graph.tree(), services, {}, most);
        limbs.labels = graph.of_nodes(limbs.labels);
        enter(genies.size(), "lumbermark", std::move(limbs));
      } else {
        enter(genies.size() + 1, "paris", paris(graph, services, most));
      }
    });
    // Paris works on the judge's own graph and finds its chance gaps, so it is worse than it looks.
    // That matters in few dimensions, where the tree follows the true valleys. In many it does not.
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
  std::array<Candidate, genies.size() + 2> candidates_;  ///< the earlier wins a tie
};

void label_distinct_objects(Tree tree, std::span<std::uint32_t> labels) {
  std::iota(labels.begin(), labels.end(), 0);
  follow_first_copies(tree, labels);
}

/// The judge picks among a hierarchy's own cuts.
void cut_hierarchy(Tree tree, Services services, std::span<const Edge> merges,
                   std::span<std::uint32_t> labels) {
  const Graph graph(tree, services, tree.mutual_reachability().value_or(0));
  Splits splits = last_merges(merges, most_to_judge(graph, tree.count()));
  splits.labels = graph.of_nodes(splits.labels);
  const std::uint32_t clusters = choose_count(graph, services, judge(graph, splits, 2));
  tree.picked("k", clusters);
  graph.to_objects(splits.at(clusters), labels);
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
    if (given > 0 && !method.empty()) {
      run_method(tree, given, labels);
    } else if (given == 1) {
      std::fill(labels.begin(), labels.end(), 0);
    } else if (given >= distinct || distinct == 1) {
      label_distinct_objects(tree, labels);
    } else if (const auto merges = method.empty() ? std::nullopt : tree.run_hierarchy(method)) {
      cut_hierarchy(tree, services, *merges, labels);
    } else {
      hold_contest(tree, services, given, labels);
    }
  }

  /// A method that would have to run anew for each k gets the k of the contest.
  void hold_contest(Tree tree, Services services, std::uint32_t given,
                    std::span<std::uint32_t> labels) const {
    const Graph graph(tree, services, lumbermark::reachability(tree));
    const Contest contest(tree, services, graph, given > 0 ? given : 2,
                          given > 0 ? given : most_to_judge(graph, tree.count()));
    std::uint32_t clusters = given;
    if (given == 0) {
      clusters = choose_count(graph, services, contest.winners_verdicts());
      tree.picked("k", clusters);
    }
    if (!method.empty()) {
      run_method(tree, clusters, labels);
      return;
    }
    const Candidate& winner = contest.winner(clusters);
    tree.picked("method", winner.method);
    std::vector<std::uint32_t> of_nodes = winner.splits.at(clusters);
    smooth(graph, services, clusters, of_nodes);
    graph.to_objects(of_nodes, labels);
  }

  void run_method(Tree tree, std::uint32_t clusters, std::span<std::uint32_t> labels) const {
    const std::vector<std::uint32_t> found = tree.run_partition(method, clusters);
    std::copy(found.begin(), found.end(), labels.begin());
  }
};

}  // namespace
}  // namespace genielab::trees

GENIELAB_EXPORT(genielab::trees::Auto)
