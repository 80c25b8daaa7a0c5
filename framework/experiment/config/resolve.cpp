#include "experiment/config/resolve.hpp"

#include <fmt/format.h>

#include "experiment/config/limits.hpp"
#include "experiment/config/names.hpp"
#include "experiment/json/json.hpp"
#include "io/read.hpp"

namespace genielab::experiment {
namespace {

namespace fs = std::filesystem;

constexpr std::int64_t config_version = 1;

void check_top_level(const Node& config) {
  const Node* version = config.find("version");
  if (version != nullptr && version->integer(1) > config_version) {
    version->refuse(fmt::format("this genielab reads version {} of configs; install a newer one",
                                config_version));
  }
  if (const Node* metric = config.find("metric")) {
    metric->refuse(R"(unknown key; each entry of "datasets" names its own metric)");
  }
  config.allow_keys({"$schema", "version", "title", "description", "datasets", "methods", "exclude",
                     "seeds", "scores", "aggregate", "time_trees_once", "counts", "expected",
                     "figures"});
  if (version == nullptr) {
    config.refuse(fmt::format("needs \"version\": {}", config_version));
  }
}

/// "x1" for "sets/x1.data.gz".
std::string stem_of(fs::path file) {
  if (file.extension() == ".gz") {
    file.replace_extension();
  }
  return file.stem();
}

std::string default_dataset_name(const Variant& variant, std::set<std::string>& used) {
  used.insert({"file", "stem", "generate"});
  if (const Node* file = variant.entry.find("file")) {
    return stem_of((file->is_object() ? file->at("path") : *file).text());
  }
  const Node* generator = variant.entry.find("generate");
  return generator != nullptr ? text_in_name(*generator) : "data";
}

std::string default_method_label(const Variant& variant, std::set<std::string>& used) {
  used.insert("name");
  const Node* name = variant.entry.find("name");
  return name != nullptr ? name->text() : "method";
}

/// Fills in the placeholders of a path, and gives the files that it matches if it is a pattern.
std::optional<Node::List> resolve_path(Node& file, const Variant& variant, const Folders& folders) {
  if (!file.is_text()) {
    return std::nullopt;
  }
  std::set<std::string> used;
  file = Node(fill_placeholders(file, variant, used)).placed_like(file);
  const auto paths = file.blame([&] { return folders.expand(file.text()); });
  if (!paths) {
    return std::nullopt;
  }
  Node::List files;
  for (const std::string& path : *paths) {
    files.push_back(Node(path).placed_like(file));
  }
  return files;
}

void add_variant_for_each_file(Variant variant, const Folders& folders,
                               std::vector<Variant>& variants) {
  Node* file = variant.entry.find("file");
  const auto matches = file != nullptr ? resolve_path(*file, variant, folders) : std::nullopt;
  if (!matches) {
    variants.push_back(std::move(variant));
    return;
  }
  const std::size_t count = variants.size() + matches->size();
  if (count > variant_limit || count * variant.entry.bytes() > expanded_size_limit) {
    file->refuse(fmt::format("makes more data sets than the limit of {}", variant_limit));
  }
  for (const Node& match : *matches) {
    const fs::path path = match.text();
    Variant& added = variants.emplace_back(variant);
    added.entry.set("file", match);
    added.variables.push_back({"stem", stem_of(path)});
    added.variables.push_back(
        {"folder", path.has_parent_path() ? path.parent_path().string() : "."});
  }
}

void resolve_labels(Variant& variant, const Folders& folders) {
  const Node* labels = variant.entry.find("labels");
  if (labels == nullptr) {
    return;
  }
  Node::List files;
  for (Node file : short_list(*labels)) {
    const Node::List matches = resolve_path(file, variant, folders).value_or(Node::List{file});
    files.insert(files.end(), matches.begin(), matches.end());
  }
  variant.entry.set("labels", Node(std::move(files)).placed_like(*labels));
}

/// Makes the path of an imported file relative to the importing config.
void rebase_file(Node& file, const fs::path& step, const Folders& imported) {
  Node* path = file.is_object() ? file.find("path") : &file;
  if (path != nullptr && (path == &file || file.find("url") == nullptr) &&
      Folders{{imported.places.front()}}.find(path->text())) {
    *path = Node((step / path->text()).string()).placed_like(*path);
  }
}

Node resolve_datasets(const Node& list, const Folders& folders, bool may_import);

Node imported_datasets(const Node& entry, const Folders& folders) {
  entry.allow_keys({"import"});
  const Node& name = entry.at("import");
  const std::optional<fs::path> file = folders.find(name.text());
  if (!file) {
    name.refuse(folders.explain_missing(name.text()));
  }
  const Node config = read_config_text(*file);
  check_top_level(config);
  Folders imported = folders;
  imported.places.front() = file->parent_path();
  Node datasets = resolve_datasets(config.at("datasets"), imported, false);
  const fs::path step = fs::path(name.text()).parent_path();
  for (Node& dataset : datasets.list()) {
    if (Node* data = dataset.find("file")) {
      rebase_file(*data, step, imported);
    }
    if (Node* labels = dataset.find("labels")) {
      for (Node& label_file : labels->list()) {
        rebase_file(label_file, step, imported);
      }
    }
  }
  return datasets;
}

Node resolve_datasets(const Node& list, const Folders& folders, bool may_import) {
  NamedEntries datasets("name", default_dataset_name);
  for (const Node& entry : list.list()) {
    if (entry.is_text()) {
      entry.refuse(R"(must be an object, such as {"file": "points.csv", "k": 3})");
    }
    if (entry.find("import") != nullptr) {
      if (!may_import) {
        entry.refuse("an imported config may not import; import its source directly");
      }
      Node imported = imported_datasets(entry, folders);
      for (Node& dataset : imported.list()) {
        datasets.add_named(std::move(dataset));
      }
      continue;
    }
    std::vector<Variant> variants;
    for (Variant& variant : variants_of(entry)) {
      add_variant_for_each_file(std::move(variant), folders, variants);
    }
    for (Variant& variant : variants) {
      resolve_labels(variant, folders);
    }
    datasets.add(std::move(variants));
  }
  return datasets.finish(list);
}

Node resolve_methods(const Node& list) {
  NamedEntries methods("label", default_method_label);
  for (const Node& entry : list.list()) {
    methods.add(variants_of(
        entry.is_text() ? Node(Node::Members{{"name", entry}}).placed_like(entry) : entry));
  }
  return methods.finish(list);
}

}  // namespace

Node read_config_text(const fs::path& file) {
  return parse_json(io::read_text(file, config_size_limit), file.string());
}

Node resolve_config(Node config, const Folders& folders) {
  check_top_level(config);
  config.set("datasets", resolve_datasets(config.at("datasets"), folders, true));
  config.set("methods", resolve_methods(config.at("methods")));
  return config;
}

}  // namespace genielab::experiment
