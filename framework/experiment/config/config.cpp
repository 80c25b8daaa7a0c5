#include "experiment/config/config.hpp"

#include <fmt/format.h>

#include "experiment/config/choice.hpp"
#include "experiment/config/limits.hpp"
#include "experiment/config/resolve.hpp"
#include "experiment/json/json.hpp"

namespace genielab::experiment {
namespace {

void spell_out(Node& entry, const Node& recipe) {
  for (const auto& [key, value] : recipe.members()) {
    entry.set(key, value);
  }
}

void read_datasets(Config& config, const host::Registry& registry) {
  const std::vector<Row>& rows = config.layout.rows;
  for (Node& entry : config.resolved.find("datasets")->list()) {
    const std::size_t row = config.datasets.size();
    if (row < rows.size() && rows[row].name == entry.at("name").text()) {
      spell_out(entry,
                config.datasets.emplace_back(read_dataset_settings(entry, registry)).recipe());
    }
  }
}

void read_methods(Config& config, const host::Registry& registry) {
  std::vector<Column>& columns = config.layout.columns;
  for (Node& entry : config.resolved.find("methods")->list()) {
    const std::size_t column = config.methods.size();
    if (column == columns.size() || columns[column].name != entry.at("label").text()) {
      continue;
    }
    const MethodSettings& method =
        config.methods.emplace_back(read_method_settings(entry, registry));
    if (method.threads && !config.layout.is_timed()) {
      entry.at("threads").refuse(R"(changes nothing but the time; add "time" to "scores")");
    }
    columns[column].settings = method.description();
    spell_out(entry, method.recipe());
  }
}

void check_figure(const FigureRequest& figure, const Node& entry, Config& config,
                  const host::Registry& registry) {
  for (const std::size_t column : figure.columns) {
    if (!config.methods[column].method.is_hierarchical()) {
      entry.refuse(
          fmt::format("\"{}\" gives no hierarchy to draw", config.layout.columns[column].name));
    }
  }
  if (figure.kind == FigureRequest::Kind::inequity) {
    const Node* index = entry.find("index");
    config.figure_indices.emplace(
        figure.index, read_plugin(index != nullptr ? *index : Node(figure.index).placed_like(entry),
                                  host::PluginKind::inequity, registry));
  }
}

}  // namespace

Config read_config(Node root, const host::Registry& registry, const Folders& folders) {
  Config config{resolve_config(std::move(root), folders)};
  config.layout = read_layout(config.resolved);
  read_datasets(config, registry);
  read_methods(config, registry);
  for (std::size_t index = 0; index < config.layout.figures.size(); ++index) {
    check_figure(config.layout.figures[index], config.resolved.at("figures").one_or_more()[index],
                 config, registry);
  }
  if (const Node* once = config.resolved.find("time_trees_once")) {
    config.time_trees_once = once->boolean();
  }
  return config;
}

Config parse_config(std::string_view text, const std::string& name, const host::Registry& registry,
                    const Folders& folders) {
  if (text.size() > config_size_limit) {
    throw InputError(fmt::format("{}: larger than the limit of {} MiB for a config", name,
                                 config_size_limit >> 20));
  }
  return read_config(parse_json(text, name), registry, folders);
}

}  // namespace genielab::experiment
