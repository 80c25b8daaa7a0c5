// The "expected" part of a config.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>
#include <tuple>

#include "experiment/config/layout.hpp"
#include "experiment/config/limits.hpp"
#include "experiment/config/variants.hpp"
#include "experiment/outcome/statistics.hpp"

namespace genielab::experiment {
namespace {

Rule read_rule(const Node& block) {
  Rule rule;
  if (const Node* kind = block.find("rule")) {
    const std::vector<std::string> names{"tie_spread", "exact",    "within",
                                         "at_most",    "at_least", "show"};
    rule.kind = static_cast<Rule::Kind>(kind->choice("rule", names));
  }
  const Node* decimals = block.find("decimals");
  rule.tolerance = 0.5 / std::pow(10, decimals != nullptr ? decimals->integer(0, 15) : 3);
  if (rule.kind == Rule::Kind::within) {
    const Node& tolerance = block.at("tolerance");
    rule.tolerance = tolerance.number();
    if (rule.tolerance < 0) {
      tolerance.refuse("must not be negative");
    }
  } else if (const Node* tolerance = block.find("tolerance")) {
    tolerance->refuse(R"(goes only with "rule": "within")");
  } else if (rule.kind == Rule::Kind::at_most || rule.kind == Rule::Kind::at_least) {
    rule.tolerance = decimals != nullptr ? rule.tolerance : 0;
  }
  if (const Node* seeds = block.find("max_seeds")) {
    rule.max_seeds = seeds->integer(1, seed_limit);
  }
  return rule;
}

/// The position of a member's key among `names`; nothing if it names a line that was dropped.
std::optional<std::size_t> line_named(const Node::Member& member, std::string_view noun,
                                      const std::vector<std::string>& names,
                                      const std::vector<std::string>& dropped = {}) {
  if (std::find(dropped.begin(), dropped.end(), member.key) != dropped.end()) {
    return std::nullopt;
  }
  return Node(member.key).placed_like(member.value).choice(noun, names);
}

class ExpectationReader {
 public:
  explicit ExpectationReader(Layout& layout)
      : layout_(layout), rows_(names_in(layout.rows)), columns_(names_in(layout.columns)) {}

  void read_block(const Node& block) {
    block.allow_keys(
        {"score", "source", "rule", "decimals", "tolerance", "max_seeds", "values", "summary"});
    const Expectation shared{
        .measure = block.at("score").choice("score", names_in(layout_.measures)),
        .rule = read_rule(block)};
    add_source(layout_.sources[shared.measure], block.text_or("source"));
    const Node* values = block.find("values");
    const Node* summary = block.find("summary");
    if (values == nullptr && summary == nullptr) {
      block.refuse(R"(needs "values" or "summary")");
    }
    if (values != nullptr) {
      read_values(*values, shared);
    }
    if (summary != nullptr) {
      read_summary(*summary, shared);
    }
  }

 private:
  static void add_source(std::string& sources, const std::string& source) {
    const bool is_listed = ("; " + sources + "; ").find("; " + source + "; ") != std::string::npos;
    if (!source.empty() && !is_listed) {
      sources += (sources.empty() ? "" : "; ") + source;
    }
  }

  void read_values(const Node& values, Expectation shared) {
    for (const Node::Member& line : values.members()) {
      shared.row = line_named(line, "data set", rows_, layout_.dropped_rows);
      if (shared.row) {
        read_line(line.value, shared);
      }
    }
  }

  void read_summary(const Node& summary, Expectation shared) {
    std::vector<std::string> names = statistic_names();
    if (layout_.measures[shared.measure].is_agreement) {
      for (const Count& count : layout_.counts) {
        names.push_back(count.name());
      }
    }
    for (const Node::Member& line : summary.members()) {
      if (layout_.rows.size() < 2) {
        summary.refuse("needs at least two data sets");
      }
      shared.summary = names[*line_named(line, "statistic", names)];
      if (shared.rule.kind == Rule::Kind::tie_spread && !rises_with_values(shared.summary)) {
        line.value.refuse(R"(has no spread over ties; give it another "rule", such as "within")");
      }
      read_line(line.value, shared);
    }
  }

  void read_line(const Node& line, Expectation expectation) {
    for (const Node::Member& cell : line.members()) {
      const auto column = line_named(cell, "method", columns_, layout_.dropped_columns);
      expectation.value = cell.value.number();
      if (!column || (expectation.row && layout_.excluded[*expectation.row][*column])) {
        continue;
      }
      expectation.column = *column;
      if (!seen_.emplace(expectation.measure, expectation.row, expectation.summary, *column)
               .second) {
        cell.value.refuse("an earlier block already expects a value here; keep one");
      }
      layout_.expectations.push_back(expectation);
    }
  }

  Layout& layout_;
  std::vector<std::string> rows_;
  std::vector<std::string> columns_;
  std::set<std::tuple<std::size_t, std::optional<std::size_t>, std::string, std::size_t>> seen_;
};

}  // namespace

void read_expectations(const Node& expected, Layout& layout) {
  ExpectationReader reader(layout);
  for (const Node& block : short_list(expected)) {
    reader.read_block(block);
  }
}

}  // namespace genielab::experiment
