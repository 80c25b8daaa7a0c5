#include "cluster/neighbours.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "cluster/block_search.hpp"
#include "host/calls.hpp"
#include "objects/errors.hpp"
#include "objects/memory.hpp"

namespace genielab::cluster {
namespace {

Neighbours room_for_neighbours(std::size_t rows, std::uint32_t width, const host::Job& job) {
  const std::uint64_t entry = sizeof(Rank) + sizeof(double);
  if (width > job.memory_budget / entry / std::max<std::size_t>(rows, 1)) {
    throw InputError(fmt::format(
        "{} neighbours of {} objects need {} of memory, but there is {}; ask for fewer", width,
        rows, objects::size_text(entry * rows * width), objects::size_text(job.memory_budget)));
  }
  return {rows, width};
}

/// Calls visit(distinct object, distance) for one object and its neighbours, in their order.
template <class Visit>
void for_each_near(const Neighbours& distinct, Rank object, Visit visit) {
  const auto ranks = distinct.ranks_of(object);
  const auto distances = distinct.distances_of(object);
  std::size_t next = 0;
  for (; next < ranks.size() && distances[next] == 0 && ranks[next] < object; ++next) {
    visit(ranks[next], 0.0);
  }
  visit(object, 0.0);
  for (; next < ranks.size(); ++next) {
    visit(ranks[next], distances[next]);
  }
}

}  // namespace

Neighbours search_neighbours(const host::Configured& strategy, const host::Space& space,
                             const host::Registry& registry, std::uint32_t wanted, Rank first_query,
                             const host::Job& job) {
  const Rank count = space.view().count();
  const Rank others = first_query == 0 ? count - 1 : first_query;
  Neighbours found = room_for_neighbours(count - first_query, std::min(wanted, others), job);
  const genielab_search search{sizeof search, first_query,        first_query == 0 ? count : others,
                               found.width,   found.ranks.data(), found.distances.data()};
  host::call_search(strategy, space, registry, job, search, &search_by_blocks);
  return found;
}

Neighbours unfold_neighbours(const Neighbours& distinct, const Ranking& ranking,
                             std::uint32_t wanted, const host::Job& job) {
  const std::vector<Rank> firsts = ranking.first_copies();
  Neighbours all = room_for_neighbours(ranking.rows.size(), wanted, job);
  const auto fill_row = [&](Rank object, Rank rank) {
    std::size_t entry = std::size_t{rank} * wanted;
    const std::size_t end = entry + wanted;
    for_each_near(distinct, object, [&](Rank near, double distance) {
      for (Rank copy = firsts[near]; copy < firsts[near + 1] && entry < end; ++copy) {
        if (copy != rank) {
          all.ranks[entry] = copy;
          all.distances[entry++] = distance;
        }
      }
    });
  };
  job.for_ranges(ranking.distinct, 1 << 12, [&](std::size_t begin, std::size_t end) {
    for (Rank object = begin; object < end; ++object) {
      for (Rank rank = firsts[object]; rank < firsts[object + 1]; ++rank) {
        fill_row(object, rank);
      }
    }
  });
  return all;
}

std::vector<double> core_distances(const Neighbours& distinct, const Ranking& ranking,
                                   std::uint32_t reachability) {
  std::vector<double> cores(ranking.distinct);
  if (reachability == 0) {
    return cores;
  }
  const std::vector<Rank> firsts =
      ranking.has_repeats() ? ranking.first_copies() : std::vector<Rank>();
  for (Rank object = 0; object < cores.size(); ++object) {
    if (firsts.empty()) {
      cores[object] = distinct.distances_of(object)[reachability - 1];
      continue;
    }
    std::size_t counted = 0;  // The object itself is among them.
    for_each_near(distinct, object, [&](Rank near, double distance) {
      if (counted <= reachability) {
        cores[object] = distance;
        counted += firsts[near + 1] - firsts[near];
      }
    });
  }
  return cores;
}

}  // namespace genielab::cluster
