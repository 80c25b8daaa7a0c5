#include "experiment/config/names.hpp"

#include <fmt/format.h>

#include "experiment/config/limits.hpp"
#include "objects/nearest_name.hpp"

namespace genielab::experiment {
namespace {

const Node* placeholder_value(const std::string& name, const Variant& variant,
                              std::set<std::string>& used) {
  for (const auto& [key, value] : variant.variables) {
    if (key == name || key.ends_with("." + name)) {
      used.insert(key);
      return &value;
    }
  }
  return variant.entry.find(name);
}

}  // namespace

std::string fill_placeholders(const Node& text, const Variant& variant,
                              std::set<std::string>& used) {
  std::string filled;
  std::string_view rest = text.text();
  while (!rest.empty()) {
    if (filled.size() + rest.size() > name_length_limit) {
      text.refuse(fmt::format("is longer than the limit of {} bytes", name_length_limit));
    }
    const std::size_t open = rest.find('{');
    const std::size_t close = rest.find('}', open);
    if (close == std::string_view::npos) {
      break;
    }
    const std::string name(rest.substr(open + 1, close - open - 1));
    if (const Node* value = placeholder_value(name, variant, used)) {
      filled += std::string(rest.substr(0, open)) + text_in_name(*value);
    } else if (variant.variables.empty()) {
      filled += rest.substr(0, close + 1);
    } else {
      std::vector<std::string> names;
      for (const Node::Member& variable : variant.variables) {
        names.push_back(variable.key);
      }
      text.refuse(
          fmt::format("nothing fills {{{}}}; {}", name, objects::suggest_name(name, names)));
    }
    rest.remove_prefix(close + 1);
  }
  return filled += rest;
}

void NamedEntries::add(std::vector<Variant> variants) {
  std::set<std::string> names;
  for (const Variant& variant : variants) {
    names.insert(name_of(variant, variant.entry.find(key_) == nullptr));
  }
  for (Variant& variant : variants) {
    const Node* given = variant.entry.find(key_);
    Node name = name_of(variant, given == nullptr || names.size() < variants.size());
    variant.entry.set(key_, std::move(name).placed_like(given != nullptr ? *given : variant.entry));
    add_named(std::move(variant.entry));
  }
}

void NamedEntries::add_named(Node entry) {
  const Node& name = entry.at(key_);
  if (name.text().empty()) {
    name.refuse("is empty; give it a name");
  }
  if (const auto [first, is_new] = places_.emplace(name.text(), entry.place()); !is_new) {
    name.refuse(fmt::format("\"{}\" is taken by {}; give each its own \"{}\"", name.text(),
                            first->second, key_));
  }
  bytes_ += entry.bytes();
  if (places_.size() > variant_limit || bytes_ > expanded_size_limit) {
    entry.refuse(fmt::format("takes the list over the limit of {} entries or {} MiB", variant_limit,
                             expanded_size_limit >> 20));
  }
  entries_.push_back(std::move(entry));
}

Node NamedEntries::finish(const Node& list) {
  if (entries_.empty()) {
    list.refuse("is empty; give at least one entry");
  }
  return Node(std::move(entries_)).placed_like(list);
}

std::string NamedEntries::name_of(const Variant& variant, bool with_rest) const {
  std::set<std::string> used{key_, "folder"};
  const Node* given = variant.entry.find(key_);
  std::string name =
      given != nullptr ? fill_placeholders(*given, variant, used) : default_name_(variant, used);
  for (const auto& [key, value] : variant.variables) {
    if (with_rest && !used.contains(key)) {
      const char separator = name.find(':') == std::string::npos ? ':' : ',';
      name += fmt::format("{}{}={}", separator, key, text_in_name(value));
    }
  }
  return name;
}

}  // namespace genielab::experiment
