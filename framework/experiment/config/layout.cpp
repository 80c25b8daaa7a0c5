#include "experiment/config/layout.hpp"

#include <fmt/format.h>
#include <fnmatch.h>

#include <algorithm>
#include <numeric>
#include <set>

#include "experiment/config/limits.hpp"
#include "experiment/config/variants.hpp"
#include "experiment/outcome/measures.hpp"
#include "experiment/outcome/statistics.hpp"
#include "objects/nearest_name.hpp"

namespace genielab::experiment {
namespace {

std::size_t seeds_in(const Node& entry, std::size_t fallback) {
  const Node* seeds = entry.find("seeds");
  return seeds != nullptr ? seeds->integer(1, seed_limit) : fallback;
}

/// The positions of the names that any of the patterns matches; all of them without patterns.
std::vector<std::size_t> names_matching(const Node* patterns,
                                        const std::vector<std::string>& names) {
  std::set<std::size_t> matches;
  if (patterns == nullptr) {
    std::vector<std::size_t> all(names.size());
    std::iota(all.begin(), all.end(), 0);
    return all;
  }
  for (const Node& pattern : short_list(*patterns)) {
    bool any = false;
    for (std::size_t index = 0; index < names.size(); ++index) {
      if (names[index] == pattern.text() ||
          fnmatch(pattern.text().c_str(), names[index].c_str(), 0) == 0) {
        matches.insert(index);
        any = true;
      }
    }
    if (!any) {
      pattern.refuse(fmt::format("\"{}\" matches nothing; {}", pattern.text(),
                                 objects::suggest_name(pattern.text(), names)));
    }
  }
  return {matches.begin(), matches.end()};
}

void mark_excluded(const Node& exclusions, Layout& layout) {
  const std::vector<std::string> row_names = names_in(layout.rows);
  const std::vector<std::string> column_names = names_in(layout.columns);
  for (const Node& exclusion : short_list(exclusions)) {
    exclusion.allow_keys({"dataset", "method"});
    const std::vector<std::size_t> columns = names_matching(exclusion.find("method"), column_names);
    for (const std::size_t row : names_matching(exclusion.find("dataset"), row_names)) {
      for (const std::size_t column : columns) {
        layout.excluded[row][column] = true;
      }
    }
  }
}

void drop_empty_lines(Layout& layout) {
  for (std::size_t row = layout.rows.size(); row-- > 0;) {
    const std::vector<bool>& line = layout.excluded[row];
    if (std::find(line.begin(), line.end(), false) == line.end()) {
      layout.dropped_rows.push_back(layout.rows[row].name);
      layout.rows.erase(layout.rows.begin() + row);
      layout.excluded.erase(layout.excluded.begin() + row);
    }
  }
  for (std::size_t column = layout.columns.size(); column-- > 0;) {
    if (std::all_of(layout.excluded.begin(), layout.excluded.end(),
                    [&](const std::vector<bool>& line) { return line[column]; })) {
      layout.dropped_columns.push_back(layout.columns[column].name);
      layout.columns.erase(layout.columns.begin() + column);
      for (std::vector<bool>& line : layout.excluded) {
        line.erase(line.begin() + column);
      }
    }
  }
}

void read_grid(const Node& config, Layout& layout) {
  for (const Node& method : config.at("methods").list()) {
    layout.columns.push_back({method.at("label").text()});
  }
  const std::size_t default_seeds = seeds_in(config, 1);
  std::size_t cells = 0;
  for (const Node& dataset : config.at("datasets").list()) {
    layout.rows.push_back({.name = dataset.at("name").text(),
                           .seeds = seeds_in(dataset, default_seeds),
                           .note = dataset.text_or("note")});
    cells += layout.rows.back().seeds * layout.columns.size();
  }
  if (cells > cell_limit) {
    config.refuse(fmt::format("has {} cells, more than the limit of {}; split it into several",
                              cells, cell_limit));
  }
  layout.excluded.assign(layout.rows.size(), std::vector<bool>(layout.columns.size()));
  if (const Node* exclusions = config.find("exclude")) {
    mark_excluded(*exclusions, layout);
    drop_empty_lines(layout);
    if (layout.rows.empty()) {
      exclusions->refuse("leaves no cell to run");
    }
  }
}

std::vector<Measure> read_measures(const Node& scores) {
  const std::vector<Measure> known = all_measures();
  std::vector<Measure> measures;
  std::set<std::string> seen;
  for (const Node& name : short_list(scores)) {
    measures.push_back(known[name.choice("score", names_in(known))]);
    if (!seen.insert(name.text()).second) {
      name.refuse(fmt::format("\"{}\" is there twice", name.text()));
    }
  }
  return measures;
}

Count read_count(const Node& count) {
  count.allow_keys({"at_least", "below"});
  if (count.members().size() != 1) {
    count.refuse(R"(needs either "at_least" or "below")");
  }
  const Node::Member& level = count.members().front();
  return {level.value.number(), level.key == "at_least"};
}

}  // namespace

std::string Count::name() const { return fmt::format("{} {}", at_least ? ">=" : "<", level); }

bool Layout::is_timed() const {
  return std::any_of(measures.begin(), measures.end(),
                     [](const Measure& measure) { return measure.name == time_measure; });
}

std::string Layout::label(const Cell& cell) const {
  return fmt::format(R"(the cell of data set "{}", method "{}", seed {})", rows[cell.row].name,
                     columns[cell.column].name, cell.seed);
}

Layout read_layout(const Node& config) {
  Layout layout{config.text_or("title"), config.text_or("description")};
  read_grid(config, layout);
  const Node* scores = config.find("scores");
  layout.measures = read_measures(scores != nullptr ? *scores : Node(Node::List{"fm", "ari"}));
  layout.sources.resize(layout.measures.size());
  layout.aggregate = config.text_or("aggregate", "median");
  if (const Node* aggregate = config.find("aggregate")) {
    aggregate->choice("aggregate", aggregate_names());
  }
  if (const Node* counts = config.find("counts")) {
    for (const Node& count : short_list(*counts)) {
      layout.counts.push_back(read_count(count));
    }
  }
  if (const Node* expected = config.find("expected")) {
    read_expectations(*expected, layout);
  }
  if (const Node* figures = config.find("figures")) {
    read_figures(*figures, layout);
  }
  return layout;
}

}  // namespace genielab::experiment
