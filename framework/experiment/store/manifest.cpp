#include "experiment/store/manifest.hpp"

#include <fmt/format.h>

#include "experiment/json/json.hpp"
#include "experiment/store/store.hpp"
#include "io/sha256.hpp"

namespace genielab::experiment {
namespace {

Node write_component(const Component& component) {
  Node node = Node::Members{{"name", component.name}};
  if (!component.version.empty()) {
    node.set("version", component.version);
  }
  node.set("sha256", component.sha256);
  return node;
}

Node write_components(const std::vector<Component>& components) {
  Node::List nodes;
  for (const Component& component : components) {
    nodes.push_back(write_component(component));
  }
  return nodes;
}

Component read_component(const Node& node) {
  return {node.at("name").text(), node.text_or("version"), node.at("sha256").text()};
}

std::vector<Component> read_components(const Node& list) {
  std::vector<Component> components;
  for (const Node& node : list.list()) {
    components.push_back(read_component(node));
  }
  return components;
}

void write_provenance(const Provenance& provenance, Node& root) {
  root.set("date", provenance.date);
  root.set("program", write_component(provenance.program));
  root.set("plugins", write_components(provenance.plugins));
  root.set("data", write_components(provenance.data));
  root.set("machine", Node::Members{{"processor", provenance.processor},
                                    {"system", provenance.system},
                                    {"threads", provenance.threads}});
  root.set("config_file", write_component({provenance.config_file, "", provenance.config_sha256}));
}

Provenance read_provenance(const Node& root) {
  const Node& machine = root.at("machine");
  const Component config = read_component(root.at("config_file"));
  return {read_component(root.at("program")),
          read_components(root.at("plugins")),
          read_components(root.at("data")),
          config.name,
          config.sha256,
          machine.at("processor").text(),
          machine.at("system").text(),
          static_cast<unsigned>(machine.at("threads").integer()),
          root.at("date").text()};
}

void write_lines(const Layout& layout, Node& root) {
  Node::List rows;
  for (const Row& row : layout.rows) {
    rows.emplace_back(Node::Members{
        {"name", row.name}, {"metric", row.metric}, {"objects", row.objects}, {"k", row.clusters}});
  }
  Node::List columns;
  for (const Column& column : layout.columns) {
    columns.emplace_back(Node::Members{{"name", column.name}, {"settings", column.settings}});
  }
  root.set("rows", std::move(rows));
  root.set("columns", std::move(columns));
}

void read_lines(const Node& root, Layout& layout) {
  const std::vector<std::string> rows = names_in(layout.rows);
  for (const Node& node : root.at("rows").list()) {
    Row& row = layout.rows[node.at("name").choice("data set", rows)];
    row.metric = node.at("metric").text();
    row.objects = node.at("objects").integer();
    row.clusters = node.at("k").integer();
  }
  const std::vector<std::string> columns = names_in(layout.columns);
  for (const Node& node : root.at("columns").list()) {
    layout.columns[node.at("name").choice("method", columns)].settings = node.at("settings").text();
  }
}

Node write_cells(const Manifest& manifest) {
  Node::List cells;
  for (auto [cell, result] : manifest.results) {
    result.drawing = nullptr;
    Node node = Node::Members{{"dataset", manifest.layout.rows[cell.row].name},
                              {"method", manifest.layout.columns[cell.column].name},
                              {"seed", cell.seed},
                              {"key", manifest.keys.at(cell)}};
    node.set("result", write_record(result));
    cells.push_back(std::move(node));
  }
  return cells;
}

void read_cells(const Node& list, Manifest& manifest) {
  const std::vector<std::string> rows = names_in(manifest.layout.rows);
  const std::vector<std::string> columns = names_in(manifest.layout.columns);
  for (const Node& node : list.list()) {
    const Cell cell{node.at("dataset").choice("data set", rows),
                    node.at("method").choice("method", columns),
                    static_cast<std::size_t>(node.at("seed").integer())};
    if (!io::is_sha256(node.at("key").text())) {
      node.at("key").refuse("must be 64 hexadecimal digits");
    }
    manifest.keys[cell] = node.at("key").text();
    manifest.results[cell] = read_record(node.at("result"));
  }
}

void load_drawings(const Store& store, Manifest& manifest) {
  for (const FigureRequest& figure : manifest.layout.figures) {
    for (const std::size_t column : figure.columns) {
      const auto key = manifest.keys.find({figure.row, column, 0});
      if (const auto stored = key != manifest.keys.end() ? store.load(key->second) : std::nullopt) {
        manifest.results[key->first].drawing = stored->drawing;
      }
    }
  }
}

}  // namespace

std::string manifest_json(const Manifest& manifest) {
  Node root = Node::Members{{"format", results_format}};
  write_provenance(manifest.provenance, root);
  Node::List folders;
  for (const std::filesystem::path& folder : manifest.config_folders) {
    folders.emplace_back(folder.string());
  }
  root.set("config_folders", std::move(folders));
  root.set("config", manifest.config);
  root.set("checked", manifest.checked);
  write_lines(manifest.layout, root);
  root.set("cells", write_cells(manifest));
  return to_json(root, 3) + '\n';
}

Manifest read_manifest(const std::filesystem::path& folder) {
  const std::filesystem::path file = folder / "manifest.json";
  const std::optional<std::string> text = read_bytes(file);
  if (!text) {
    throw InputError(
        fmt::format("cannot read {}; name the folder of a finished `genielab run`, or repeat an "
                    "interrupted one first",
                    file.string()));
  }
  const Node root = parse_json(*text, file.string());
  if (const Node& format = root.at("format"); format.integer(1) > results_format) {
    format.refuse(fmt::format("this genielab reads results up to format {}; install a newer one",
                              results_format));
  }
  Manifest manifest{.config = root.at("config"),
                    .layout = read_layout(root.at("config")),
                    .provenance = read_provenance(root),
                    .checked = root.at("checked").boolean()};
  for (const Node& place : root.at("config_folders").list()) {
    manifest.config_folders.emplace_back(place.text());
  }
  read_lines(root, manifest.layout);
  read_cells(root.at("cells"), manifest);
  load_drawings(Store(folder), manifest);
  return manifest;
}

}  // namespace genielab::experiment
