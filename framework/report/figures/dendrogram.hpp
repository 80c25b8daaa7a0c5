#pragma once

#include <span>
#include <string>

#include "cluster/hierarchy.hpp"
#include "report/figures/plot.hpp"

namespace genielab::report {

struct DendrogramContent {
  const cluster::Hierarchy& hierarchy;
  /// The cut whose clusters are coloured; 0 for none.
  std::size_t clusters = 0;
  /// By row. Empty for row numbers.
  std::span<const std::string> ids;
  /// By row, as indices into `class_names`. May be empty.
  std::span<const std::uint32_t> classes;
  std::span<const std::string> class_names;
  std::size_t numbered_from = 1;
};

/// Of a large hierarchy only the last merges are drawn, so that the figure's size is bounded.
Picture draw_dendrogram(const DendrogramContent& content, std::string name, std::string title);

}  // namespace genielab::report
