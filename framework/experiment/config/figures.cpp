// The "figures" part of a config.
#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <set>

#include "experiment/config/layout.hpp"
#include "experiment/config/variants.hpp"

namespace genielab::experiment {
namespace {

constexpr std::size_t figure_name_limit = 100;

std::string safe_file_stem(std::string name) {
  const auto is_unsafe = [](unsigned char letter) {
    return std::isalnum(letter) == 0 && letter != '-' && letter != '_';
  };
  std::replace_if(name.begin(), name.end(), is_unsafe, '_');
  return name.substr(0, figure_name_limit);
}

void read_figure_cells(const Node& entry, std::span<const Node> methods, const Layout& layout,
                       FigureRequest& figure) {
  figure.row = entry.at("dataset").choice("data set", names_in(layout.rows));
  const std::vector<std::string> columns = names_in(layout.columns);
  for (const Node& method : methods) {
    figure.columns.push_back(method.choice("method", columns));
    if (layout.excluded[figure.row][figure.columns.back()]) {
      method.refuse("is excluded for this data set, so it cannot be drawn");
    }
  }
}

/// With the default name and title.
FigureRequest read_figure(const Node& entry, const Layout& layout) {
  const std::vector<std::string> kinds{"dendrogram", "inequity", "violins"};
  FigureRequest figure{static_cast<FigureRequest::Kind>(entry.at("kind").choice("kind", kinds))};
  if (figure.kind == FigureRequest::Kind::dendrogram) {
    entry.allow_keys({"kind", "name", "title", "dataset", "method"});
    read_figure_cells(entry, {&entry.at("method"), 1}, layout, figure);
    const std::string& dataset = layout.rows[figure.row].name;
    figure.name = fmt::format("dendrogram-{}-{}", dataset, entry.at("method").text());
    figure.title = fmt::format("Dendrogram of {} by {}", dataset, entry.at("method").text());
  } else if (figure.kind == FigureRequest::Kind::inequity) {
    entry.allow_keys({"kind", "name", "title", "dataset", "methods", "index"});
    read_figure_cells(entry, short_list(entry.at("methods")), layout, figure);
    const std::string& dataset = layout.rows[figure.row].name;
    figure.index = entry.text_or("index", "gini");
    figure.name = fmt::format("{}-{}", figure.index, dataset);
    figure.title = fmt::format("Inequity of the cluster sizes of {}", dataset);
  } else {
    entry.allow_keys({"kind", "name", "title", "score"});
    if (const Node* score = entry.find("score")) {
      figure.measure = score->choice("score", names_in(layout.measures));
    }
    const Measure& measure = layout.measures[figure.measure];
    figure.name = fmt::format("violins-{}", measure.name);
    figure.title = fmt::format("{} over the data sets", measure.title);
  }
  return figure;
}

/// Whether the report writes another figure under this one's name.
bool is_taken_by_report(const FigureRequest& figure, const Layout& layout) {
  for (std::size_t measure = 0; measure < layout.measures.size(); ++measure) {
    const std::string& score = layout.measures[measure].name;
    const bool replaces_violins =
        figure.kind == FigureRequest::Kind::violins && figure.measure == measure;
    if (figure.name == "ranks-" + score ||
        (figure.name == "violins-" + score && !replaces_violins)) {
      return true;
    }
  }
  return false;
}

}  // namespace

void read_figures(const Node& figures, Layout& layout) {
  std::set<std::string> names;
  for (const Node& entry : short_list(figures)) {
    FigureRequest figure = read_figure(entry, layout);
    figure.title = entry.text_or("title", figure.title);
    figure.name = entry.text_or("name", safe_file_stem(figure.name));
    if (figure.name.empty() || figure.name != safe_file_stem(figure.name)) {
      entry.at("name").refuse(
          fmt::format("names a file, so use up to {} letters, digits, - and _", figure_name_limit));
    }
    if (!names.insert(figure.name).second || is_taken_by_report(figure, layout)) {
      entry.refuse(
          fmt::format(R"(another figure is called "{}"; give each its own "name")", figure.name));
    }
    layout.figures.push_back(std::move(figure));
  }
}

}  // namespace genielab::experiment
