#include "experiment/store/cell.hpp"

#include <genielab/plugin/disjoint_sets.hpp>

namespace genielab::experiment {
namespace {

/// JSON has no infinity, so it travels as text.
double height_in(const Node& node) {
  return node.is_text() && node.text() == "inf" ? infinity : node.number();
}

Node write_drawing(const Drawing& drawing) {
  const Dendrogram& dendrogram = drawing.dendrogram;
  Node::List merges;
  for (const Edge& merge : dendrogram.hierarchy.merges) {
    merges.emplace_back(Node::List{merge.from, merge.to, merge.distance});
  }
  Node::List forced;
  for (const bool is_forced : dendrogram.hierarchy.forced) {
    forced.emplace_back(is_forced);
  }
  Node::Members curves;
  for (const auto& [index, values] : drawing.curves) {
    curves.push_back({index, list_of(values)});
  }
  Node node = Node::Members();
  node.set("merges", std::move(merges));
  node.set("forced", std::move(forced));
  node.set("ids", list_of(dendrogram.ids));
  node.set("classes", list_of(dendrogram.classes));
  node.set("class_names", list_of(dendrogram.class_names));
  node.set("curves", std::move(curves));
  return node;
}

/// Checks that the merges join all the objects, since a figure walks them without looking.
std::vector<Edge> read_merges(const Node& list) {
  const auto last = static_cast<std::int64_t>(list.list().size());
  DisjointSets clusters(last + 1);
  std::vector<Edge> merges;
  for (const Node& merge : list.list()) {
    const Node::List& parts = merge.list();
    if (parts.size() != 3) {
      merge.refuse("must be two objects and a height");
    }
    merges.push_back({static_cast<Rank>(parts[0].integer(0, last)),
                      static_cast<Rank>(parts[1].integer(0, last)), height_in(parts[2])});
    if (!clusters.unite(merges.back().from, merges.back().to)) {
      merge.refuse("joins a cluster with itself");
    }
  }
  return merges;
}

const Node::List& empty_or_sized(const Node& list, std::size_t size) {
  if (!list.list().empty() && list.list().size() != size) {
    list.refuse("has the wrong length");
  }
  return list.list();
}

Drawing read_drawing(const Node& node) {
  Drawing drawing;
  Dendrogram& dendrogram = drawing.dendrogram;
  dendrogram.hierarchy.merges = read_merges(node.at("merges"));
  const std::size_t count = dendrogram.hierarchy.count();
  for (const Node& forced : empty_or_sized(node.at("forced"), count - 1)) {
    dendrogram.hierarchy.forced.push_back(forced.boolean());
  }
  for (const Node& id : empty_or_sized(node.at("ids"), count)) {
    dendrogram.ids.push_back(id.text());
  }
  for (const Node& name : node.at("class_names").list()) {
    dendrogram.class_names.push_back(name.text());
  }
  for (const Node& number : empty_or_sized(node.at("classes"), count)) {
    dendrogram.classes.push_back(number.integer(0, std::ssize(dendrogram.class_names) - 1));
  }
  for (const auto& [index, values] : node.at("curves").members()) {
    std::vector<double>& curve = drawing.curves[index];
    for (const Node& value : values.list()) {
      curve.push_back(value.number());
    }
  }
  return drawing;
}

}  // namespace

Node write_record(const CellResult& result) {
  Node record = Node::Members{{"status", name_of(result.status)}};
  if (result.status != Status::done) {
    record.set("message", result.message);
    return record;
  }
  Node::Members scores;
  for (const auto& [name, value] : result.scores) {
    scores.push_back({name, value});
  }
  record.set("k", list_of(result.clusters));
  record.set("partition", result.partition);
  record.set("scores", std::move(scores));
  record.set("evaluations", result.evaluations);
  record.set("seconds", result.seconds);
  if (!result.strategy.empty()) {
    record.set("mst", result.strategy);
    record.set("mst_sha256", result.strategy_sha256);
  }
  if (result.approximate) {
    record.set("approximate", true);
  }
  if (!result.picked.empty()) {
    record.set("picked", object_of(result.picked));
  }
  if (result.noise > 0) {
    record.set("noise", result.noise);
  }
  if (result.drawing) {
    record.set("drawing", write_drawing(*result.drawing));
  }
  return record;
}

CellResult read_record(const Node& record) {
  std::vector<std::string> statuses;
  for (const Status status : {Status::done, Status::not_applicable, Status::failed}) {
    statuses.emplace_back(name_of(status));
  }
  CellResult result{static_cast<Status>(record.at("status").choice("status", statuses)),
                    record.text_or("message")};
  if (result.status != Status::done) {
    return result;
  }
  for (const Node& clusters : record.at("k").list()) {
    result.clusters.push_back(clusters.integer());
  }
  result.partition = record.at("partition").text();
  for (const auto& [name, value] : record.at("scores").members()) {
    result.scores[name] = value.number();
  }
  result.evaluations = record.at("evaluations").integer();
  result.seconds = record.at("seconds").number();
  result.strategy = record.text_or("mst");
  result.strategy_sha256 = record.text_or("mst_sha256");
  if (const Node* approximate = record.find("approximate")) {
    result.approximate = approximate->boolean();
  }
  if (const Node* picked = record.find("picked")) {
    for (const auto& [setting, value] : picked->members()) {
      result.picked[setting] = value.scalar();
    }
  }
  if (const Node* noise = record.find("noise")) {
    result.noise = noise->integer();
  }
  if (const Node* drawing = record.find("drawing")) {
    result.drawing = std::make_shared<Drawing>(read_drawing(*drawing));
  }
  return result;
}

}  // namespace genielab::experiment
