// Boruvka's algorithm: in each round, every component takes its lightest edge to another.
//
// Each point keeps a list of its nearest neighbours in other components, which serves for as many
// rounds as it can. A point is searched again only if its list has run out short of its
// component's best key. The work, and so the count of evaluations, does not depend on the threads.
//
// Under mutual reachability most edges tie at a core distance. Those that are clearly shorter than
// their weight go first among equals, in no order, as plugin.h allows. They need no call of the
// metric, and a point that has one at its own core distance need not look for the others.
#pragma once

#include <atomic>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "mst/kdtree/components.hpp"
#include "mst/kdtree/cores.hpp"
#include "mst/kdtree/search.hpp"

namespace genielab::kdtree {

class Boruvka {
 public:
  Boruvka(Space space, Services services);

  void run(std::span<Edge> tree);

 private:
  /// A point's lightest edge to another component. From a point to itself if it has none.
  struct Offer {
    Position from;
    Position to : 31;
    bool within_core : 1;
    double distance;
  };

  /// A run of points, which is the unit of parallel work.
  struct alignas(64) Chunk {
    Position begin;
    Position end;
    /// The points that may have their component's lightest edge.
    std::vector<Position> contenders;
    /// The contenders whose lists have no point of another component left.
    std::vector<Position> exhausted;
    std::vector<Position> searched;
    std::vector<Offer> offers;
  };

  template <class Task>
  void for_each_chunk(Task task);
  SearchContext search_context(double progress) const;

  void search(const SearchContext& context, std::span<const Position> points,
              std::span<const double> radii);
  void fill_lists();
  void fill_lists_from(const genielab_neighbours& known);
  void bid_from_lists(const Chunk& chunk);
  void bid(Position point);
  double reach_of(Position point) const;
  bool has_run_out(Position point) const;
  void find_contenders(Chunk& chunk);
  void refill(const SearchContext& context, std::size_t sparsity);
  void prefetch(Position point) const;
  void make_offers(const SearchContext& context, Chunk& chunk);
  Offer lightest_from(const SearchContext& context, Position point) const;
  Offer lightest_in_list(const SearchContext& context, Position point) const;
  Offer lightest_of_all_within(const SearchContext& context, Position point) const;
  std::optional<Offer> offer_within_core(const SearchContext& context, Position from,
                                         Position to) const;
  bool precedes(const Offer& a, const Offer& b) const;
  void keep_lighter(Offer& kept, const Offer& offer) const;
  Edge edge_of(const Offer& offer) const;
  std::span<Edge> accept_offers(std::span<Edge> room);

  Space space_;
  Services services_;
  Tree tree_;
  Keys keys_;
  std::optional<Cores> cores_;
  Components components_;
  std::vector<Chunk> chunks_;
  std::unique_ptr<NeighbourList[]> lists_;
  /// The first key of each list that is in another component, or else its last key as a blank.
  std::unique_ptr<double[]> nearest_;
  /// The least key that any point of each component has bid in this round.
  std::vector<double> best_;
};

}  // namespace genielab::kdtree
