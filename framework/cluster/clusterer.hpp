// Runs methods on one problem. The command line, every cell of a sweep, C++ programs and Python all
// come through here.
#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "cluster/fitted.hpp"
#include "cluster/hierarchy.hpp"
#include "cluster/inquiry.hpp"
#include "cluster/method.hpp"

namespace genielab::cluster {

/// In place of a number of clusters: the data choose it.
inline constexpr std::size_t auto_k = 0;

struct Cut {
  /// k, as it was given or chosen.
  std::size_t clusters = 0;
  Partition partition;
  /// The settings that were chosen and not given, such as "k" or "threshold".
  host::Arguments picked;
};

struct Clustering {
  /// Null but for a tree method. Like the hierarchy, that of the first cut if k has a say in it.
  std::shared_ptr<const SpanningTree> tree;
  /// From a hierarchical method.
  std::optional<Hierarchy> hierarchy;
  std::vector<Cut> cuts;
  /// Of the method alone: what was at hand from earlier runs counts in full.
  Cost cost;
  std::vector<std::string> warnings;
};

/// Keeps its trees, neighbours and latest results, so that another k or threshold costs no
/// distances. For one thread at a time.
class Clusterer {
 public:
  explicit Clusterer(Problem problem) : fitted_(std::move(problem)) {}

  Fitted& fitted() { return fitted_; }

  /// Gives a cut for each of `counts`, which may be empty for a method with one hierarchy. A method
  /// that always chooses k pays no heed to them. Throws NotApplicable, InputError, Failure or
  /// Cancelled, and stays usable.
  Clustering run(const Method& method, std::span<const std::size_t> counts, const host::Job& job);

 private:
  Fitted fitted_;
  Shelf<const Answer> answers_{fitted_.ledger(), "answer", 2};
};

/// Throws InputError if the method always chooses k by itself, and so would ignore one.
void check_takes_k(const Method& method);

}  // namespace genielab::cluster
