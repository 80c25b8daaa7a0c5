#include "experiment/config/dataset_settings.hpp"

#include <fmt/format.h>

#include "cluster/clusterer.hpp"
#include "experiment/config/choice.hpp"
#include "experiment/config/layout.hpp"
#include "experiment/config/variants.hpp"
#include "io/sha256.hpp"
#include "io/text.hpp"

namespace genielab::experiment {
namespace {

/// The keys of a sweep are gone from a resolved entry, but may be what a mistyped key meant.
std::vector<std::string> dataset_keys() {
  return {"name", "note",       "file",  "generate", "labels", "noise",  "metric",
          "k",    "transforms", "seeds", "sweep",    "paired", "exclude"};
}

/// What the command line's flags would suggest.
void refuse_flags_as_keys(const Node& entry) {
  for (const objects::Transform& transform : objects::transforms()) {
    if (const Node* value = entry.find(transform.name)) {
      value->refuse(fmt::format(R"(unknown key; write "transforms": ["{}"])", transform.name));
    }
  }
  if (const Node* truth = entry.find("truth")) {
    truth->refuse(R"(unknown key; "labels" names a file of labels, and "truth_column" a column)");
  }
}

FileSettings read_file_settings(const Node& node) {
  if (!node.is_object()) {
    return {node, node.text()};
  }
  node.allow_keys({"path", "url", "sha256"});
  FileSettings file{node, node.at("path").text(), node.text_or("url"), node.text_or("sha256")};
  if (node.find("url") != nullptr || node.find("sha256") != nullptr) {
    if (const Node& digest = node.at("sha256"); !io::is_sha256(digest.text())) {
      digest.refuse("must be 64 hexadecimal digits, as sha256sum prints them");
    }
    file.sha256 = io::lower_case(file.sha256);
  }
  if (const Node* url = node.find("url");
      url != nullptr && !file.url.starts_with("https://") && !file.url.starts_with("http://")) {
    url->refuse("must start with https:// or http://");
  }
  return file;
}

std::string reading_text(const Node& value) {
  if (value.is_boolean()) {
    return value.boolean() ? "yes" : "no";
  }
  if (value.is_list()) {
    std::vector<std::string> columns;
    for (const Node& column : value.list()) {
      columns.push_back(reading_text(column));
    }
    return io::join_columns(columns);
  }
  return value.is_number() ? text_in_name(value) : value.text();
}

void read_file_source(const Node& entry, DatasetSettings& settings) {
  std::vector<std::string> keys = dataset_keys();
  for (const io::ReadOption& option : io::read_options()) {
    keys.emplace_back(option.key);
    if (const Node* value = entry.find(option.key)) {
      const std::string text = reading_text(*value);
      value->blame([&] { option.check(text); });
      settings.reading.*option.setting = text;
    }
  }
  refuse_flags_as_keys(entry);
  entry.allow_keys(keys);
  if (entry.find("file") == nullptr) {
    entry.refuse(R"(needs "file" or "generate")");
  }
  settings.file = read_file_settings(entry.at("file"));
  settings.reading.spelling = io::Spelling::config;
  entry.blame([&] { settings.reading.check(); });
}

/// Arguments stand inside "generate" or beside it. An outer "k" chooses only the cut if it is
/// "auto", or if there is an inner one too.
void read_generated_source(const Node& entry, DatasetSettings& settings) {
  if (const Node* file = entry.find("file")) {
    file->refuse(R"(a data set has either "file" or "generate")");
  }
  const Node choice = as_choice(entry.at("generate"));
  const objects::Generator& generator =
      objects::generators()[choice.at("name").choice("generator", names_in(objects::generators()))];
  objects::Arguments arguments = read_arguments(choice, generator.parameters, {"name"});
  std::vector<objects::Parameter> beside = generator.parameters;
  if (const Node* clusters = entry.find("k"); clusters != nullptr && clusters->is_text()) {
    std::erase_if(beside, [](const auto& parameter) { return parameter.name == "k"; });
  }
  for (const auto& [key, value] : read_arguments(entry, beside, dataset_keys())) {
    if (arguments.emplace(key, value).first->second != value && key != "k") {
      entry.at(key).refuse(R"(is also set inside "generate"; keep one)");
    }
  }
  settings.generator = &generator;
  settings.arguments = entry.blame([&] { return generator.complete(arguments); });
}

TransformStep read_transform(const Node& node) {
  const Node choice = as_choice(node);
  const objects::Transform& transform =
      objects::transforms()[choice.at("name").choice("transform", names_in(objects::transforms()))];
  return {&transform, transform.complete(read_arguments(choice, transform.parameters, {"name"}))};
}

}  // namespace

Node DatasetSettings::recipe() const {
  Node recipe = Node::Members();
  if (generator != nullptr) {
    recipe.set("generate", write_choice(generator->name, arguments));
  }
  for (const io::ReadOption& option : io::read_options()) {
    if (const io::ReadOptions::Setting& value = reading.*option.setting) {
      recipe.set(option.key, *value);
    }
  }
  if (noise) {
    recipe.set("noise", *noise);
  }
  Node::List steps;
  for (const TransformStep& step : transforms) {
    steps.push_back(write_choice(step.transform->name, step.arguments));
  }
  if (!steps.empty()) {
    recipe.set("transforms", std::move(steps));
  }
  if (metric) {
    recipe.set("metric", write_choice(*metric));
  }
  return recipe;
}

DatasetSettings read_dataset_settings(const Node& entry, const host::Registry& registry) {
  DatasetSettings settings{entry};
  if (entry.find("generate") != nullptr) {
    read_generated_source(entry, settings);
  } else {
    read_file_source(entry, settings);
  }
  if (const Node* labels = entry.find("labels")) {
    for (const Node& file : labels->one_or_more()) {
      settings.labels.push_back(read_file_settings(file));
    }
  }
  // A generator's own parameter of that name comes first.
  if (const Node* noise = entry.find("noise");
      noise != nullptr && !settings.arguments.contains("noise")) {
    settings.noise = noise->is_number() ? text_in_name(*noise) : noise->text();
  }
  if (const Node* transforms = entry.find("transforms")) {
    for (const Node& transform : transforms->one_or_more()) {
      settings.transforms.push_back(read_transform(transform));
    }
  }
  if (const Node* metric = entry.find("metric")) {
    settings.metric = read_plugin(*metric, host::PluginKind::metric, registry);
    const host::Plugin& plugin = settings.metric->plugin();
    settings.reading.read_for(settings.metric->spec(), plugin.accepts(), plugin.parameters);
  }
  settings.clusters = read_cluster_count(entry);
  return settings;
}

std::optional<std::size_t> read_cluster_count(const Node& entry) {
  const Node* clusters = entry.find("k");
  if (clusters == nullptr) {
    return std::nullopt;
  }
  if (clusters->is_text() && clusters->text() == "auto") {
    return cluster::auto_k;
  }
  return clusters->integer(1, objects::object_limit);
}

}  // namespace genielab::experiment
