#include "python/findings.hpp"

#include <algorithm>

#include "objects/errors.hpp"
#include "python/arrays.hpp"

namespace genielab::python {
namespace {

void require_sound(bool is_sound) {
  if (!is_sound) {
    throw InputError("the stored trees do not belong to the stored objects; fit again");
  }
}

cluster::SpanningTree stored_tree(nb::handle fields, std::size_t count) {
  cluster::SpanningTree tree{vector_of<Edge>(fields["edges"]), nullptr,
                             nb::cast<std::string>(fields["strategy"]),
                             nb::cast<std::uint32_t>(fields["mutual_reachability"]),
                             nb::cast<bool>(fields["approximate"])};
  require_sound(tree.edges.size() + 1 == count &&
                std::all_of(tree.edges.begin(), tree.edges.end(), [&](const Edge& edge) {
                  return edge.from < edge.to && edge.to < count;
                }));
  return tree;
}

cluster::Neighbours stored_neighbours(nb::handle fields, std::size_t count) {
  cluster::Neighbours near(0, nb::cast<std::uint32_t>(fields["width"]));
  near.ranks = vector_of<Rank>(fields["ranks"]);
  near.distances = vector_of<double>(fields["distances"]);
  require_sound(
      near.ranks.size() == near.distances.size() &&
      std::all_of(near.ranks.begin(), near.ranks.end(), [&](Rank rank) { return rank < count; }));
  return near;
}

}  // namespace

nb::dict findings_as_dict(const cluster::Findings& findings) {
  const nb::dict trees;
  for (const auto& [key, tree] : findings.trees) {
    const nb::dict fields;
    fields["edges"] = array_of(tree.edges);
    fields["strategy"] = tree.strategy;
    fields["mutual_reachability"] = tree.mutual_reachability;
    fields["approximate"] = tree.approximate;
    trees[key.c_str()] = fields;
  }
  const nb::dict neighbours;
  for (const auto& [key, near] : findings.neighbours) {
    const nb::dict fields;
    fields["width"] = near.width;
    fields["ranks"] = array_of(near.ranks);
    fields["distances"] = array_of(near.distances);
    neighbours[key.c_str()] = fields;
  }
  nb::dict stored;
  stored["trees"] = trees;
  stored["neighbours"] = neighbours;
  return stored;
}

cluster::Findings findings_from_dict(const nb::dict& stored, std::size_t count) {
  cluster::Findings findings;
  for (const auto [key, fields] : nb::cast<nb::dict>(stored["trees"])) {
    findings.trees.emplace(nb::cast<std::string>(key), stored_tree(fields, count));
  }
  for (const auto [key, fields] : nb::cast<nb::dict>(stored["neighbours"])) {
    findings.neighbours.emplace(nb::cast<std::string>(key), stored_neighbours(fields, count));
  }
  return findings;
}

}  // namespace genielab::python
