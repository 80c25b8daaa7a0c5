// What needs no objects: the cuts and linkage of a stored hierarchy, scores, and fingerprints.
#include <xxhash.h>

#include "cluster/hierarchy.hpp"
#include "cluster/scores.hpp"
#include "python/arrays.hpp"
#include "python/supervision.hpp"

namespace genielab::python {
namespace {

nb::object cut_merges(nb::handle merges, std::size_t clusters, nb::handle observer) {
  const cluster::Hierarchy hierarchy{vector_of<Edge>(merges)};
  cluster::Partition partition;
  supervise(observer, Place::beside,
            [&](Shift&) { partition = cluster::cut(hierarchy, clusters); });
  if (cluster::undoes_merge_at_zero(hierarchy, clusters)) {
    observer.attr("warn")(message_of(cluster::split_warning(clusters)));
  }
  return array_of(std::move(partition));
}

std::size_t clusters_at_height(nb::handle merges, double height, nb::handle observer) {
  const cluster::Hierarchy hierarchy{vector_of<Edge>(merges)};
  if (const auto warning = cluster::height_warning(hierarchy, height)) {
    observer.attr("warn")(message_of(*warning));
  }
  return cluster::clusters_at_height(hierarchy, height);
}

nb::object linkage_of(nb::handle merges, nb::handle observer) {
  const cluster::Hierarchy hierarchy{vector_of<Edge>(merges)};
  std::vector<double> matrix;
  supervise(observer, Place::beside, [&](Shift&) {
    const std::vector<double> heights = cluster::rising_heights(hierarchy);
    matrix.reserve(4 * heights.size());
    for (const auto& [left, right, size] : cluster::links(hierarchy)) {
      matrix.insert(matrix.end(),
                    {1.0 * left, 1.0 * right, heights[matrix.size() / 4], 1.0 * size});
    }
  });
  return array_of(std::move(matrix));
}

/// All of them if `only` is empty.
std::map<std::string, double> scores_of(const Array<std::uint32_t>& reference,
                                        const Array<std::uint32_t>& found, const std::string& only,
                                        nb::handle observer) {
  std::map<std::string, double> values;
  supervise(observer, Place::beside, [&](Shift&) {
    const cluster::Contingency table(span_of(reference), span_of(found));
    for (const cluster::Score& score : cluster::all_scores()) {
      if (only.empty() || score.name == only) {
        values.emplace(score.name, score.of(table));
      }
    }
  });
  return values;
}

std::uint64_t fingerprint(const nb::ndarray<nb::ro, nb::c_contig, nb::device::cpu>& array,
                          nb::handle observer) {
  std::uint64_t hash = 0;
  supervise(observer, Place::beside,
            [&](Shift&) { hash = XXH3_64bits(array.data(), array.nbytes()); });
  return hash;
}

}  // namespace

void bind_partitions(nb::module_& module) {
  module.def("cut", cut_merges);
  module.def("clusters_at_height", clusters_at_height);
  module.def("linkage", linkage_of);
  module.def("scores", scores_of);
  module.def("fingerprint", fingerprint);
}

}  // namespace genielab::python
