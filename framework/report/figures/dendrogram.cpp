#include "report/figures/dendrogram.hpp"

#include <fmt/format.h>

#include <array>
#include <cmath>

#include "report/escape.hpp"

namespace genielab::report {
namespace {

constexpr std::size_t most_leaves = 200;
constexpr std::size_t most_labelled_leaves = 64;
constexpr std::size_t most_class_rows = 20;
constexpr double branch_width = 1.4;
constexpr double class_row_height = 14;
constexpr Lettering leaf_lettering{.anchor = Anchor::end, .size = 11, .upright = true};
constexpr Lettering class_lettering{.size = 11};

/// The last merges of a hierarchy as a tree of its own, whose leaves are groups of objects.
struct Crown {
  /// The leaf of each row.
  cluster::Partition leaf_of;
  std::vector<std::uint64_t> sizes;
  /// A row of each leaf.
  std::vector<std::uint32_t> rows;
  cluster::Hierarchy hierarchy;
  std::vector<cluster::Link> links;
  /// The place of each leaf from the left.
  std::vector<std::uint32_t> slots;

  std::size_t leaves() const { return sizes.size(); }
};

/// From the root down, each node hands its first slot to the left child.
std::vector<std::uint32_t> leaf_slots(const std::vector<cluster::Link>& links) {
  const std::size_t leaves = links.size() + 1;
  std::vector<std::uint32_t> first(2 * leaves - 1);
  for (std::size_t i = links.size(); i-- > 0;) {
    const auto [left, right, size] = links[i];
    first[left] = first[leaves + i];
    first[right] = first[left] + (left < leaves ? 1 : links[left - leaves].size);
  }
  first.resize(leaves);
  return first;
}

Crown crown_of(const cluster::Hierarchy& hierarchy, std::size_t leaves) {
  Crown crown{cluster::cut(hierarchy, leaves)};
  crown.sizes = cluster::cluster_sizes(crown.leaf_of);
  crown.rows.resize(leaves);
  for (std::uint32_t row = 0; row < crown.leaf_of.size(); ++row) {
    crown.rows[crown.leaf_of[row]] = row;
  }
  for (const Edge& merge : std::span(hierarchy.merges).last(leaves - 1)) {
    crown.hierarchy.merges.push_back(
        {crown.leaf_of[merge.from], crown.leaf_of[merge.to], merge.distance});
  }
  crown.links = cluster::links(crown.hierarchy);
  crown.slots = leaf_slots(crown.links);
  return crown;
}

std::vector<std::string> leaf_labels(const Crown& crown, const DendrogramContent& content) {
  std::vector<std::string> labels;
  for (std::size_t leaf = 0; crown.leaves() <= most_labelled_leaves && leaf < crown.leaves();
       ++leaf) {
    const std::uint32_t row = crown.rows[leaf];
    if (crown.sizes[leaf] > 1) {
      labels.push_back(fmt::format("({})", crown.sizes[leaf]));
    } else {
      labels.push_back(content.ids.empty() ? std::to_string(row + content.numbered_from)
                                           : shorten(content.ids[row], 24));
    }
  }
  return labels;
}

double widest_of(std::span<const std::string> texts, const Lettering& lettering) {
  double widest = 0;
  for (const std::string& text : texts) {
    widest = std::max(widest, lettering.width_of(text));
  }
  return widest;
}

/// Infinite heights are drawn at the top, a little above all others.
Axis height_axis(const std::vector<double>& heights) {
  Extent extent{0, 0};
  for (const double height : heights) {
    extent.include(std::isinf(height) ? 0 : height);
  }
  const double headroom = !heights.empty() && std::isinf(heights.back()) ? 1.25 : 1.03;
  extent.include(std::min(headroom * extent.high, std::numeric_limits<double>::max()));
  return Axis::linear(extent, "Height");
}

void draw_branches(Plot& plot, const Crown& crown, const std::vector<double>& heights,
                   std::size_t clusters) {
  struct Node {
    double x;
    double height;
    std::string_view colour;
  };
  // Leaves are numbered by first appearance, so these labels are those of the whole cut.
  const bool shows_cut = clusters > 0 && clusters <= crown.leaves();
  const cluster::Partition labels = cluster::cut(crown.hierarchy, shows_cut ? clusters : 1);
  std::vector<Node> nodes;
  nodes.reserve(2 * crown.leaves());
  for (std::size_t leaf = 0; leaf < crown.leaves(); ++leaf) {
    nodes.push_back({crown.slots[leaf] + 0.5, 0, shows_cut ? series_colour(labels[leaf]) : ink});
  }
  for (std::size_t i = 0; i < crown.links.size(); ++i) {
    const std::array children{nodes[crown.links[i].left], nodes[crown.links[i].right]};
    const bool above_cut = shows_cut && i + clusters >= crown.leaves();
    const Node node{(children[0].x + children[1].x) / 2, heights[i],
                    above_cut ? faint_ink : children[0].colour};
    const std::array corners{plot.at(children[0].x, node.height),
                             plot.at(children[1].x, node.height)};
    for (std::size_t side = 0; side < children.size(); ++side) {
      const Node& child = children[side];
      plot.svg().line(plot.at(child.x, child.height), corners[side], {child.colour, branch_width});
    }
    plot.svg().line(corners, {node.colour, branch_width});
    nodes.push_back(node);
  }
}

/// A row for each class, with a bar under each leaf as tall as the class's share of it.
void draw_classes(Plot& plot, const Crown& crown, std::span<const std::uint32_t> classes,
                  std::span<const std::string> names, double top) {
  std::vector<std::uint64_t> counts(names.size() * crown.leaves());
  for (std::size_t row = 0; row < classes.size(); ++row) {
    ++counts[classes[row] * crown.leaves() + crown.leaf_of[row]];
  }
  for (std::size_t label = 0; label < names.size(); ++label) {
    constexpr double full = class_row_height - 4;
    const double base = top + (label + 1) * class_row_height;
    const double right = plot.bottom_right().x;
    plot.svg().rectangle({plot.top_left().x, base - full}, {right, base}, "#f0f0f0");
    plot.svg().text({right + 6, base - full / 2}, names[label], class_lettering);
    for (std::size_t leaf = 0; leaf < crown.leaves(); ++leaf) {
      const double height = full * counts[label * crown.leaves() + leaf] / crown.sizes[leaf];
      if (height > 0) {
        plot.svg().rectangle({plot.at(crown.slots[leaf] + 0.1, 0).x, base - height},
                             {plot.at(crown.slots[leaf] + 0.9, 0).x, base}, "#555");
      }
    }
  }
}

std::string dendrogram_caption(const DendrogramContent& content, std::size_t leaves,
                               bool shows_classes) {
  std::string caption;
  if (leaves < content.hierarchy.count()) {
    caption += fmt::format("The last {} merges; each leaf is a group of objects{}. ", leaves - 1,
                           leaves <= most_labelled_leaves ? ", with its size in brackets" : "");
  }
  if (content.clusters > 1 && content.clusters <= leaves) {
    caption += fmt::format("Colours mark the {} clusters. ", content.clusters);
  }
  if (shows_classes) {
    caption += "The rows below show the reference classes of each leaf. ";
  }
  if (!content.hierarchy.merges.empty() && std::isinf(content.hierarchy.merges.back().distance)) {
    caption += "Merges at the top edge are at infinite distance. ";
  }
  return caption.substr(0, caption.find_last_not_of(' ') + 1);
}

}  // namespace

Picture draw_dendrogram(const DendrogramContent& content, std::string name, std::string title) {
  const std::size_t count = content.hierarchy.count();
  const std::size_t leaves = count <= most_leaves
                                 ? count
                                 : std::clamp(content.clusters, most_labelled_leaves, most_leaves);
  const Crown crown = crown_of(content.hierarchy, leaves);
  const std::vector<double> heights = cluster::level_heights(crown.hierarchy);
  const std::vector<std::string> labels = leaf_labels(crown, content);
  std::vector<std::string> class_names;
  if (content.class_names.size() <= most_class_rows) {
    for (const std::string& class_name : content.class_names) {
      class_names.push_back(shorten(class_name, 18));
    }
  }

  const double label_room = labels.empty() ? 0 : widest_of(labels, leaf_lettering) + 6;
  Plot plot(Axis::slots(leaves), height_axis(heights),
            {.width = leaves <= 20 ? column_width : 2 * column_width,
             .room_below = label_room + class_names.size() * class_row_height + 2,
             .room_right = widest_of(class_names, class_lettering) + 6});
  draw_branches(plot, crown, heights, content.clusters);
  const double bottom = plot.bottom_right().y;
  for (std::size_t leaf = 0; leaf < labels.size(); ++leaf) {
    plot.svg().text({plot.at(crown.slots[leaf] + 0.5, 0).x, bottom + 5}, labels[leaf],
                    leaf_lettering);
  }
  if (!class_names.empty()) {
    draw_classes(plot, crown, content.classes, class_names, bottom + label_room + 2);
  }
  return plot.finish(std::move(name), std::move(title),
                     dendrogram_caption(content, leaves, !class_names.empty()));
}

}  // namespace genielab::report
