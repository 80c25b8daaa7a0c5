// Objects under a metric, with all that has been worked out about them.
#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <string>

#include "cluster/neighbours.hpp"
#include "cluster/shelf.hpp"
#include "cluster/spanning_tree.hpp"
#include "host/registry.hpp"
#include "host/space.hpp"

namespace genielab::cluster {

/// What is to be clustered. What it refers to must outlive it.
struct Problem {
  const host::Registry& registry;
  const objects::Objects& objects;
  host::Configured metric;
  std::uint64_t seed = 0;
  /// Optional. It changes no result and no count of evaluations.
  const host::DistanceCache* cache = nullptr;
};

/// The most that one run of a method has asked for so far, from which it gets anything less for
/// free. What other runs have asked for does not count, so its cost is its own.
struct Demand {
  std::uint32_t neighbours = 0;
  std::uint32_t reachability = 0;
  /// The neighbours that there were when `reachability` last rose.
  std::uint32_t neighbours_of_tree = 0;
};

/// The trees and neighbours of a fitted object, between ranks, and by keys that only it knows.
struct Findings {
  /// It rises whenever a key or a rank comes to mean something else.
  static constexpr int format = 1;

  std::map<std::string, SpanningTree> trees;
  std::map<std::string, Neighbours> neighbours;
};

/// Each part is made on first use. For one thread at a time. After an exception, the parts that
/// were finished are still there.
class Fitted {
 public:
  explicit Fitted(Problem problem);
  Fitted(const Fitted&) = delete;
  Fitted& operator=(const Fitted&) = delete;

  const Problem& problem() const { return problem_; }
  std::size_t count() const { return problem_.objects.count; }
  Ledger& ledger() { return ledger_; }

  /// Throws InputError for objects that are not valid, and so does all that needs it.
  std::shared_ptr<const Ranking> ranking(const host::Job& job);

  /// All objects, by rank. It serves that job until the next such call.
  const host::Space& space(const host::Job& job) { return bound(Members::all, job); }
  /// The same with the rows of the file as ranks.
  const host::Space& space_in_file_order(const host::Job& job) {
    return bound(Members::in_file_order, job);
  }

  /// At least `wanted` for each rank, or all others.
  std::shared_ptr<const Neighbours> neighbours(const host::Configured& strategy,
                                               std::uint32_t wanted, Demand& demand,
                                               const host::Job& job);

  /// The same for the distinct objects, among themselves.
  std::shared_ptr<const Neighbours> distinct_neighbours(const host::Configured& strategy,
                                                        std::uint32_t wanted, Demand& demand,
                                                        const host::Job& job);

  /// With a team, all its members make the same calls.
  std::shared_ptr<const SpanningTree> tree(const host::Configured& strategy,
                                           std::uint32_t reachability, Demand& demand,
                                           const host::Job& job);

  /// The plain tree, for whoever asks for nothing else.
  std::shared_ptr<const SpanningTree> tree(const host::Configured& strategy, const host::Job& job);

  Findings findings() const { return {trees_.contents(), neighbours_.contents()}; }
  /// Takes the findings of another with the same problem, whose trees need no ranking. They cost
  /// nothing from then on.
  void adopt(Findings findings, const host::Job& job);

 private:
  enum class Members { distinct, all, in_file_order };

  const host::Space& bound(Members members, const host::Job& job);
  std::shared_ptr<const Neighbours> distinct_neighbours(const host::Configured& strategy,
                                                        std::uint32_t wanted, const host::Job& job);
  host::BuiltTree build(const host::Configured& strategy, const host::Job& job,
                        std::span<const double> cores = {}, const Neighbours* nearest = nullptr);
  std::uint64_t evaluations() const;

  Problem problem_;
  std::uint64_t evaluations_by_others_ = 0;  ///< of the team
  Ledger ledger_;
  Shelf<const Ranking> ranking_{ledger_, "ranking", 1};
  Shelf<host::Space> spaces_{ledger_, "space", 3};
  Shelf<const Neighbours> neighbours_{ledger_, "neighbours", 4};
  Shelf<const host::BuiltTree> skeletons_{ledger_, "skeleton", 4};
  Shelf<const SpanningTree> trees_{ledger_, "tree", 6};
};

}  // namespace genielab::cluster
