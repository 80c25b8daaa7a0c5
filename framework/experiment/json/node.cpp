#include "experiment/json/node.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "objects/nearest_name.hpp"

namespace genielab::experiment {

namespace {

std::string unknown_name(std::string_view noun, std::string_view name,
                         std::span<const std::string> valid) {
  const std::string_view start = name.substr(0, 200);
  return fmt::format("unknown {} \"{}\"; {}", noun, start, objects::suggest_name(start, valid));
}

}  // namespace

Node::Node(List items) : value_(std::move(items)) {}

Node::Node(Members members) : value_(std::move(members)) {}

template <class Type>
const Type& Node::as(std::string_view wanted) const {
  const auto* value = std::get_if<Type>(&value_);
  if (value == nullptr) {
    constexpr std::string_view types[] = {"null", "true or false", "a number", "a number",
                                          "text", "a list",        "an object"};
    refuse(fmt::format("must be {}, not {}", wanted, types[value_.index()]));
  }
  return *value;
}

bool Node::boolean() const { return as<bool>("true or false"); }

double Node::number() const {
  return is_integer() ? static_cast<double>(std::get<std::int64_t>(value_))
                      : as<double>("a number");
}

std::int64_t Node::integer(std::int64_t minimum, std::int64_t maximum) const {
  const double value = is_number() ? number() : as<double>("a whole number");
  if (value != std::floor(value)) {
    refuse(fmt::format("must be a whole number, not {}", value));
  }
  if (std::abs(value) >= 0x1p63 || value < static_cast<double>(minimum) ||
      value > static_cast<double>(maximum)) {
    refuse(fmt::format("must be from {} to {}, not {}", minimum, maximum, value));
  }
  return is_integer() ? std::get<std::int64_t>(value_) : static_cast<std::int64_t>(value);
}

const std::string& Node::text() const { return as<std::string>("text"); }

objects::Value Node::scalar() const {
  if (is_boolean()) {
    return boolean();
  }
  if (is_integer()) {
    return std::get<std::int64_t>(value_);
  }
  if (is_number()) {
    return number();
  }
  return as<std::string>("a number, text, true or false");
}

std::size_t Node::choice(std::string_view noun, std::span<const std::string> names) const {
  const auto found = std::find(names.begin(), names.end(), text());
  if (found == names.end()) {
    refuse(unknown_name(noun, text(), names));
  }
  return found - names.begin();
}

const Node::List& Node::list() const { return as<List>("a list"); }

Node::List& Node::list() { return const_cast<List&>(std::as_const(*this).list()); }

std::span<const Node> Node::one_or_more() const {
  return is_list() ? std::span<const Node>(list()) : std::span<const Node>(this, 1);
}

const Node::Members& Node::members() const { return as<Members>("an object"); }

Node::Members& Node::members() { return const_cast<Members&>(std::as_const(*this).members()); }

const Node* Node::find(std::string_view key) const {
  for (const Member& member : members()) {
    if (member.key == key) {
      return &member.value;
    }
  }
  return nullptr;
}

Node* Node::find(std::string_view key) { return const_cast<Node*>(std::as_const(*this).find(key)); }

const Node& Node::at(std::string_view key) const {
  const Node* value = find(key);
  if (value == nullptr) {
    refuse(fmt::format("needs the key \"{}\"", key));
  }
  return *value;
}

std::string Node::text_or(std::string_view key, std::string_view fallback) const {
  const Node* value = find(key);
  return value != nullptr ? value->text() : std::string(fallback);
}

void Node::set(std::string_view key, Node value) {
  if (!value.place_) {
    value.place_ = place_;
  }
  if (Node* old = find(key)) {
    *old = std::move(value);
  } else {
    members().push_back({std::string(key), std::move(value)});
  }
}

void Node::erase(std::string_view key) {
  std::erase_if(members(), [&](const Member& member) { return member.key == key; });
}

void Node::allow_keys(const std::vector<std::string>& keys) const {
  for (const auto& [key, value] : members()) {
    if (std::find(keys.begin(), keys.end(), key) == keys.end()) {
      value.refuse(unknown_name("key", key, keys));
    }
  }
}

std::string Node::place() const {
  std::string path;
  for (const Place* place = place_.get(); place != nullptr; place = place->parent.get()) {
    path.insert(0, place->step);
  }
  return path;
}

Node Node::placed(std::shared_ptr<const Place> place) && {
  place_ = std::move(place);
  return std::move(*this);
}

Node Node::placed_like(const Node& other) && { return std::move(*this).placed(other.place_); }

void Node::refuse(std::string_view cause) const {
  throw InputError(fmt::format("{}: {}", place(), cause));
}

std::size_t Node::bytes() const {
  std::size_t total = sizeof(Node) + (is_text() ? text().size() : 0);
  if (is_list()) {
    for (const Node& item : list()) {
      total += item.bytes();
    }
  } else if (is_object()) {
    for (const Member& member : members()) {
      total += sizeof(Member) - sizeof(Node) + member.key.size() + member.value.bytes();
    }
  }
  return total;
}

std::string in_config_terms(std::string_view message) {
  return objects::respell(message, [](std::string_view setting, std::string_view value) {
    if (setting == "plugin_dir") {
      return fmt::format("`{}`", setting);  // A config loads no code, so this is for the client.
    }
    if (value.empty()) {
      return fmt::format(R"("{}")", setting);
    }
    return fmt::format(R"("{}": "{}")", setting == "method" ? "name" : setting, value);
  });
}

}  // namespace genielab::experiment
