// A JSON value that knows where it was written, so that a complaint about it can say so.
#pragma once

#include <concepts>
#include <cstdint>
#include <limits>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "objects/errors.hpp"
#include "objects/parameter.hpp"

namespace genielab::experiment {

/// A message of the engine, with its settings spelled as keys.
std::string in_config_terms(std::string_view message);

/// A step of a JSON path. Copies of a value keep their place, also when a sweep moves them.
struct Place {
  std::shared_ptr<const Place> parent;
  std::string step;
};

/// A template, so that Node can name it before Node is complete.
template <class Value>
struct Keyed {
  std::string key;
  Value value;
};

/// Each accessor throws InputError, with the place, if the value is of another type.
class Node {
 public:
  using Member = Keyed<Node>;
  using List = std::vector<Node>;
  /// In the order of the text.
  using Members = std::vector<Member>;

  Node() = default;
  Node(bool truth) : value_(truth) {}
  template <std::integral Integer>
  Node(Integer integer) : value_(static_cast<std::int64_t>(integer)) {}
  Node(double number) : value_(number) {}
  Node(std::string text) : value_(std::move(text)) {}
  Node(std::string_view text) : Node(std::string(text)) {}
  Node(const char* text) : Node(std::string(text)) {}
  Node(List items);
  Node(Members members);

  bool is_null() const { return std::holds_alternative<std::monostate>(value_); }
  bool is_boolean() const { return std::holds_alternative<bool>(value_); }
  bool is_integer() const { return std::holds_alternative<std::int64_t>(value_); }
  bool is_number() const { return is_integer() || std::holds_alternative<double>(value_); }
  bool is_text() const { return std::holds_alternative<std::string>(value_); }
  bool is_list() const { return std::holds_alternative<List>(value_); }
  bool is_object() const { return std::holds_alternative<Members>(value_); }

  bool boolean() const;
  double number() const;
  std::int64_t integer(std::int64_t minimum = 0,
                       std::int64_t maximum = std::numeric_limits<std::int64_t>::max()) const;
  const std::string& text() const;
  /// A boolean, number or text.
  objects::Value scalar() const;
  /// The position of the text among `names`. The error has the nearest name.
  std::size_t choice(std::string_view noun, std::span<const std::string> names) const;

  const List& list() const;
  List& list();
  /// The items of a list; any other value counts as a list of one.
  std::span<const Node> one_or_more() const;

  const Members& members() const;
  Members& members();
  /// Null if there is no such member.
  const Node* find(std::string_view key) const;
  Node* find(std::string_view key);
  const Node& at(std::string_view key) const;
  std::string text_or(std::string_view key, std::string_view fallback = {}) const;
  void set(std::string_view key, Node value);
  void erase(std::string_view key);
  /// Refuses a member with any other key, naming the nearest.
  void allow_keys(const std::vector<std::string>& keys) const;

  /// Such as `sweep.json: $.datasets[2].metric`.
  std::string place() const;
  Node placed(std::shared_ptr<const Place> place) &&;
  Node placed_like(const Node& other) &&;

  [[noreturn]] void refuse(std::string_view cause) const;

  /// Runs `work` and adds this place to any InputError that it throws.
  template <class Work>
  decltype(auto) blame(Work&& work) const {
    try {
      return work();
    } catch (const InputError& error) {
      refuse(in_config_terms(error.what()));
    }
  }

  /// Roughly the memory that a copy takes.
  std::size_t bytes() const;

 private:
  template <class Type>
  const Type& as(std::string_view wanted) const;

  std::variant<std::monostate, bool, std::int64_t, double, std::string, List, Members> value_;
  std::shared_ptr<const Place> place_;
};

inline Node node_of(const objects::Value& value) {
  return std::visit([](const auto& plain) { return Node(plain); }, value);
}

inline Node object_of(const objects::Arguments& arguments) {
  Node object = Node::Members();
  for (const auto& [key, value] : arguments) {
    object.set(key, node_of(value));
  }
  return object;
}

template <class Items>
Node::List list_of(const Items& items) {
  return Node::List(items.begin(), items.end());
}

}  // namespace genielab::experiment
