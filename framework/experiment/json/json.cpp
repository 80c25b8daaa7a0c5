#include "experiment/json/json.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <nlohmann/json.hpp>
#include <set>

namespace genielab::experiment {
namespace {

std::string step_to_member(const std::string& key) {
  const auto is_plain = [](unsigned char letter) { return std::isalnum(letter) || letter == '_'; };
  return std::all_of(key.begin(), key.end(), is_plain) ? "." + key
                                                       : "[" + objects::json_string(key) + "]";
}

/// Builds nodes from the events of nlohmann's parser.
class NodeBuilder final : public nlohmann::json::json_sax_t {
 public:
  NodeBuilder(std::string_view text, const std::string& name) : text_(text), name_(name) {}

  Node take_root() { return std::move(root_); }

  bool null() override { return add({}); }
  bool boolean(bool value) override { return add(value); }
  bool number_integer(std::int64_t value) override { return add(value); }
  bool number_unsigned(std::uint64_t value) override {
    return value >> 63 == 0 ? add(value) : add(static_cast<double>(value));
  }
  bool number_float(double value, const std::string& /*text*/) override { return add(value); }
  bool string(std::string& value) override { return add(std::move(value)); }
  bool binary(nlohmann::json::binary_t& /*value*/) override { return false; }
  bool start_object(std::size_t /*size*/) override { return open(Node::Members()); }
  bool start_array(std::size_t /*size*/) override { return open(Node::List()); }
  bool end_object() override { return close(); }
  bool end_array() override { return close(); }

  bool key(std::string& key) override {
    open_.back().key = key;
    if (!open_.back().keys.insert(key).second) {
      Node().placed(next_place()).refuse(fmt::format("the key \"{}\" is there twice", key));
    }
    return true;
  }

  bool parse_error(std::size_t position, const std::string& /*token*/,
                   const nlohmann::json::exception& error) override {
    const std::string_view before = text_.substr(0, std::max<std::size_t>(position, 1) - 1);
    const std::size_t line = 1 + std::count(before.begin(), before.end(), '\n');
    const std::size_t column = before.size() - (before.rfind('\n') + 1) + 1;
    // The library's message starts with its own code and position, and quotes text of any length.
    std::string_view cause = error.what();
    const std::size_t dash = cause.find(" - ");
    cause.remove_prefix(dash != std::string_view::npos ? dash + 3 : cause.find("] ") + 2);
    throw InputError(fmt::format("{}: line {}, column {}: not valid JSON: {}", name_, line, column,
                                 cause.substr(0, 200)));
  }

 private:
  struct Container {
    Node node;
    std::shared_ptr<const Place> place;
    std::string key;
    std::set<std::string> keys;
  };

  std::shared_ptr<const Place> next_place() const {
    if (open_.empty()) {
      return std::make_shared<Place>(Place{nullptr, name_ + ": $"});
    }
    const Container& parent = open_.back();
    return std::make_shared<Place>(
        Place{parent.place, parent.node.is_list() ? fmt::format("[{}]", parent.node.list().size())
                                                  : step_to_member(parent.key)});
  }

  bool add(Node node) { return attach(std::move(node).placed(next_place())); }

  bool attach(Node node) {
    if (open_.empty()) {
      root_ = std::move(node);
    } else if (Container& parent = open_.back(); parent.node.is_list()) {
      parent.node.list().push_back(std::move(node));
    } else {
      parent.node.members().push_back({parent.key, std::move(node)});
    }
    return true;
  }

  bool open(Node container) {
    const std::shared_ptr<const Place> place = next_place();
    open_.push_back({std::move(container).placed(place), place});
    if (open_.size() > nesting_limit) {
      open_.back().node.refuse(fmt::format("nested deeper than the limit of {}", nesting_limit));
    }
    return true;
  }

  bool close() {
    Node node = std::move(open_.back().node);
    open_.pop_back();
    return attach(std::move(node));
  }

  std::string_view text_;
  const std::string& name_;
  std::vector<Container> open_;
  Node root_;
};

void append_json(std::string& out, const Node& node, int open_levels, std::size_t depth) {
  if (!node.is_list() && !node.is_object()) {
    out += node.is_null()   ? "null"
           : node.is_text() ? objects::json_string(node.text())
                            : objects::to_json_text(node.scalar());
    return;
  }
  const std::size_t count = node.is_list() ? node.list().size() : node.members().size();
  const bool is_open = open_levels > 0 && count > 0;
  out += node.is_list() ? '[' : '{';
  for (std::size_t index = 0; index < count; ++index) {
    if (index > 0) {
      out += is_open ? "," : ", ";
    }
    if (is_open) {
      out += '\n' + std::string(2 * depth + 2, ' ');
    }
    if (node.is_object()) {
      out += objects::json_string(node.members()[index].key) + ": ";
    }
    append_json(out, node.is_list() ? node.list()[index] : node.members()[index].value,
                open_levels - 1, depth + 1);
  }
  if (is_open) {
    out += '\n' + std::string(2 * depth, ' ');
  }
  out += node.is_list() ? ']' : '}';
}

}  // namespace

Node parse_json(std::string_view text, const std::string& name) {
  NodeBuilder builder(text, name);
  constexpr bool strict = true;
  constexpr bool ignore_comments = true;
  nlohmann::json::sax_parse(text, &builder, nlohmann::json::input_format_t::json, strict,
                            ignore_comments);
  return builder.take_root();
}

std::string to_json(const Node& node, int open_levels) {
  std::string text;
  append_json(text, node, open_levels, 0);
  return text;
}

}  // namespace genielab::experiment
