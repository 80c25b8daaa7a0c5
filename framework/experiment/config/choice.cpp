#include "experiment/config/choice.hpp"

#include <fmt/format.h>

namespace genielab::experiment {

Node as_choice(const Node& node) {
  Node choice = node.is_object() ? node : Node(Node::Members{{"name", node}}).placed_like(node);
  const Node name = choice.at("name");
  const std::string& text = name.text();
  const host::Spec spec = name.blame([&] { return host::parse_spec(text); });
  choice.set("name", Node(spec.name).placed_like(name));
  for (const auto& [key, value] : spec.arguments) {
    if (choice.find(key) != nullptr) {
      name.refuse(fmt::format("\"{}\" is set twice; keep one", key));
    }
    choice.members().push_back({key, node_of(value).placed_like(name)});
  }
  return choice;
}

objects::Arguments read_arguments(const Node& entry, std::span<const objects::Parameter> parameters,
                                  std::vector<std::string> other_keys) {
  for (const objects::Parameter& parameter : parameters) {
    other_keys.push_back(parameter.name);
  }
  entry.allow_keys(other_keys);
  objects::Arguments arguments;
  for (const objects::Parameter& parameter : parameters) {
    if (const Node* given = entry.find(parameter.name)) {
      if (given->is_list()) {
        given->refuse(R"(must be one value, not a list; to try several, use the entry's "sweep")");
      }
      const objects::Value value = given->scalar();
      arguments[parameter.name] = given->blame([&] { return parameter.check(value); });
    }
  }
  return arguments;
}

host::Configured read_plugin(const Node& node, host::PluginKind kind,
                             const host::Registry& registry) {
  const Node choice = as_choice(node);
  const Node& name = choice.at("name");
  const host::Plugin* plugin = name.blame([&] { return &registry.get(kind, name.text()); });
  return host::Configured(*plugin, read_arguments(choice, plugin->parameters, {"name"}));
}

Node write_choice(const std::string& name, const objects::Arguments& arguments) {
  Node choice = Node::Members{{"name", name}};
  for (const auto& [key, value] : arguments) {
    choice.set(key, node_of(value));
  }
  return choice;
}

Node write_choice(const host::Configured& plugin) {
  return write_choice(plugin.plugin().name, plugin.arguments());
}

}  // namespace genielab::experiment
