#include "experiment/config/variants.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "experiment/config/limits.hpp"
#include "experiment/json/json.hpp"

namespace genielab::experiment {
namespace {

/// Steps in whole units of the last decimal, if there are at most 22, so that 0.1 + 2 * 0.1 is 0.3.
Node::List range_values(const Node& range) {
  range.allow_keys({"from", "to", "step"});
  const double from = range.at("from").number();
  const double to = range.at("to").number();
  const Node* given_step = range.find("step");
  const double step = given_step != nullptr ? given_step->number() : 1;
  const double steps = std::floor((to - from) / step + 1e-9);
  if (step == 0 || !(steps >= 0)) {
    range.refuse(fmt::format("steps of {} do not lead from {} to {}", step, from, to));
  }
  if (steps >= variant_limit) {
    range.refuse(fmt::format("has more values than the limit of {}", variant_limit));
  }
  double scale = 1;
  const auto is_whole = [&](double value) { return std::round(value * scale) / scale == value; };
  while (scale < 1e22 && !(is_whole(from) && is_whole(step))) {
    scale *= 10;
  }
  const bool is_decimal = is_whole(from) && is_whole(step);
  Node::List values;
  for (int index = 0; index <= steps; ++index) {
    const double value = is_decimal
                             ? (std::round(from * scale) + index * std::round(step * scale)) / scale
                             : from + index * step;
    values.push_back(Node(value).placed_like(range));
  }
  return values;
}

/// The settings among which one key of "sweep", or "paired", chooses.
using Axis = std::vector<Node::Members>;

Axis swept_axis(const std::string& key, const Node& values) {
  Axis axis;
  for (const Node& value : values.is_object() ? range_values(values) : values.list()) {
    axis.push_back({{key, value}});
  }
  return axis;
}

std::vector<Axis> axes_of(const Node& entry) {
  std::vector<Axis> axes;
  std::size_t product = 1;
  const auto add = [&](Axis axis, const Node& source) {
    product *= axis.size();
    if (axis.empty()) {
      source.refuse("is empty; give at least one value");
    }
    if (product > variant_limit || axes.size() == list_limit) {
      source.refuse(fmt::format("makes more combinations than the limit of {}", variant_limit));
    }
    axes.push_back(std::move(axis));
  };
  if (const Node* paired = entry.find("paired")) {
    Axis axis;
    for (const Node& item : paired->list()) {
      axis.push_back(item.members());
    }
    add(std::move(axis), *paired);
  }
  if (const Node* sweep = entry.find("sweep")) {
    for (const auto& [key, values] : sweep->members()) {
      if (key.size() > name_length_limit) {
        sweep->refuse(fmt::format("has a key longer than the limit of {}", name_length_limit));
      }
      add(swept_axis(key, values), values);
    }
  }
  return axes;
}

/// What a dotted key enters: a member or, in a list of transforms, the one of that name.
Node& part_named(Node& parent, std::string_view name, const Node& value) {
  Node* part = parent.is_list() ? nullptr : parent.find(name);
  if (parent.is_list()) {
    for (Node& item : parent.list()) {
      if ((item.is_text() ? item.text() : item.text_or("name")) == name) {
        part = &item;
      }
    }
  }
  if (part == nullptr) {
    value.refuse(fmt::format("sets a parameter of \"{}\", which this entry must then name", name));
  }
  if (part->is_text()) {
    *part = Node(Node::Members{{"name", *part}}).placed_like(*part);
  }
  return *part;
}

void assign_variable(Node& entry, std::string_view key, const Node& value) {
  Node* parent = &entry;
  for (std::size_t dot = key.find('.'); dot != std::string_view::npos; dot = key.find('.')) {
    parent = &part_named(*parent, key.substr(0, dot), value);
    key.remove_prefix(dot + 1);
  }
  if (parent->find(key) != nullptr) {
    value.refuse(fmt::format("\"{}\" is both set and swept; keep one", key));
  }
  parent->set(key, value);
}

Variant make_variant(const Node& fixed, const Node::Members& variables) {
  Variant variant{fixed, variables};
  // Plain keys go first, since a dotted key may enter what one of them sets.
  for (const bool dotted : {false, true}) {
    for (const auto& [key, value] : variables) {
      if ((key.find('.') != std::string::npos) == dotted) {
        assign_variable(variant.entry, key, value);
      }
    }
  }
  return variant;
}

bool exclusion_matches(const Node& exclusion, const Node& variables) {
  return std::all_of(exclusion.members().begin(), exclusion.members().end(), [&](const auto& part) {
    const Node* actual = variables.find(part.key);
    return actual != nullptr && text_in_name(*actual) == text_in_name(part.value);
  });
}

void drop_excluded(std::vector<Node>& combinations, const Node& exclusions) {
  std::vector<std::string> keys;
  for (const Node& combination : combinations) {
    for (const Node::Member& variable : combination.members()) {
      if (std::find(keys.begin(), keys.end(), variable.key) == keys.end()) {
        keys.push_back(variable.key);
      }
    }
  }
  for (const Node& exclusion : short_list(exclusions)) {
    exclusion.allow_keys(keys);
    if (std::none_of(combinations.begin(), combinations.end(),
                     [&](const Node& values) { return exclusion_matches(exclusion, values); })) {
      exclusion.refuse("matches no combination of this sweep");
    }
  }
  for (const Node& exclusion : short_list(exclusions)) {
    std::erase_if(combinations,
                  [&](const Node& values) { return exclusion_matches(exclusion, values); });
  }
}

}  // namespace

std::vector<Variant> variants_of(const Node& entry) {
  const std::vector<Axis> axes = axes_of(entry);
  Node fixed = entry;
  for (const char* key : {"sweep", "paired", "exclude"}) {
    fixed.erase(key);
  }
  std::vector<Node> combinations{Node::Members()};
  for (const Axis& axis : axes) {
    std::vector<Node> longer;
    std::size_t bytes = 0;
    const std::size_t fixed_bytes = fixed.bytes();
    for (const Node& combination : combinations) {
      for (const Node::Members& choice : axis) {
        Node::Members& variables = longer.emplace_back(combination).members();
        variables.insert(variables.end(), choice.begin(), choice.end());
        bytes += fixed_bytes + longer.back().bytes();
        if (bytes > expanded_size_limit || variables.size() > list_limit) {
          entry.refuse("is over the size limit once its sweep is written out");
        }
      }
    }
    combinations = std::move(longer);
  }
  if (const Node* exclusions = entry.find("exclude")) {
    drop_excluded(combinations, *exclusions);
  }
  std::vector<Variant> variants;
  variants.reserve(combinations.size());
  for (const Node& combination : combinations) {
    variants.push_back(make_variant(fixed, combination.members()));
  }
  return variants;
}

std::string text_in_name(const Node& value) {
  std::string text;
  if (value.is_list()) {
    for (const Node& item : value.list()) {
      text += (text.empty() ? "" : "+") + text_in_name(item);
    }
    return text.empty() ? "none" : text;
  }
  if (value.is_object()) {
    for (const auto& [key, part] : value.members()) {
      if (key != "name") {
        text += fmt::format("{}{}={}", text.empty() ? ':' : ',', key, text_in_name(part));
      }
    }
    return value.text_or("name") + text;
  }
  return value.is_text() ? value.text() : to_json(value);
}

std::span<const Node> short_list(const Node& node) {
  const std::span<const Node> items = node.one_or_more();
  if (items.empty() || items.size() > list_limit) {
    node.refuse(fmt::format("must have from 1 to {} items, not {}", list_limit, items.size()));
  }
  return items;
}

}  // namespace genielab::experiment
