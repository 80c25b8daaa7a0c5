#include "report/newick.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <limits>

#include "report/escape.hpp"

namespace genielab::report {

void write_newick(io::OutputFile& file, const cluster::Hierarchy& hierarchy,
                  const objects::Objects& objects) {
  const auto count = static_cast<std::uint32_t>(hierarchy.count());
  const std::vector<cluster::Link> links = cluster::links(hierarchy);
  const std::vector<double> heights = cluster::level_heights(hierarchy);
  // The format has no way to write infinity.
  const auto height_of = [&](std::uint32_t node) {
    return node < count ? 0 : std::min(heights[node - count], std::numeric_limits<double>::max());
  };

  struct Visit {
    std::uint32_t node;
    int children_done = 0;
  };
  std::vector<Visit> path{{2 * count - 2}};
  std::string text;
  while (!path.empty()) {
    const auto [node, children_done] = path.back();
    if (node >= count && children_done < 2) {
      const cluster::Link& link = links[node - count];
      ++path.back().children_done;
      path.push_back({children_done == 0 ? link.left : link.right});
      text += children_done == 0 ? '(' : ',';
      continue;
    }
    if (node < count) {
      append_newick_label(text, objects.id(node));
    } else {
      text += ')';
    }
    path.pop_back();
    if (!path.empty()) {
      text += fmt::format(":{}", height_of(path.back().node) - height_of(node));
    }
    file.write(text);
    text.clear();
  }
  file.write(";\n");
}

}  // namespace genielab::report
