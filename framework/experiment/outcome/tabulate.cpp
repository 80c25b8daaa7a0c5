#include "experiment/outcome/tabulate.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "experiment/outcome/differences.hpp"
#include "experiment/outcome/measures.hpp"
#include "experiment/outcome/statistics.hpp"
#include "experiment/outcome/verdicts.hpp"
#include "io/csv.hpp"
#include "objects/joined.hpp"

namespace genielab::experiment {
namespace {

Entry entry_at(const Manifest& manifest, std::size_t measure, std::size_t row, std::size_t column) {
  const Layout& layout = manifest.layout;
  if (layout.excluded[row][column]) {
    return {Status::excluded};
  }
  Entry entry{Status::done};
  for (std::size_t seed = 0; seed < layout.rows[row].seeds; ++seed) {
    const auto found = manifest.results.find({row, column, seed});
    const Status status = found != manifest.results.end() ? found->second.status : Status::pending;
    if (status == Status::failed) {
      return {status, found->second.message};
    }
    if (status != Status::done) {
      entry = {status, status == Status::pending ? "" : found->second.message};
    }
  }
  if (entry.status == Status::done) {
    entry.values = own_values(layout, manifest.results, measure, row, column);
    entry.value = statistic(layout.aggregate, entry.values);
  }
  return entry;
}

std::vector<std::vector<double>> values_by_column(const ScoreGrid& grid) {
  std::vector<std::vector<double>> columns(grid.entries.front().size());
  for (std::size_t column = 0; column < columns.size(); ++column) {
    columns[column] = grid.column_values(column);
  }
  return columns;
}

Summary count_summary(const Count& count, const ScoreGrid& grid) {
  Summary summary{count.name(), count.at_least};
  for (const std::vector<double>& values : values_by_column(grid)) {
    const auto rows = std::count_if(values.begin(), values.end(), [&](double value) {
      return (rounded(value, grid.measure.decimals) >= count.level) == count.at_least;
    });
    summary.values.push_back(values.empty() ? std::nullopt : std::optional<double>(rows));
  }
  summary.published.resize(summary.values.size());
  return summary;
}

Summary statistic_summary(const std::string& name, const ScoreGrid& grid) {
  Summary summary{name, grid.measure.is_agreement && name != "sd"};
  for (const std::vector<double>& values : values_by_column(grid)) {
    summary.values.push_back(statistic(name, values));
  }
  summary.published.resize(summary.values.size());
  return summary;
}

void add_mean_ranks(ScoreGrid& grid) {
  const std::vector<std::vector<double>> columns = values_by_column(grid);
  std::vector<std::size_t> ranked;
  for (std::size_t column = 0; column < columns.size(); ++column) {
    if (!columns[column].empty()) {
      ranked.push_back(column);
    }
  }
  std::vector<std::vector<double>> ranks(columns.size());
  for (const std::vector<Entry>& line : grid.entries) {
    std::vector<double> merits;
    for (const std::size_t column : ranked) {
      if (const std::optional<double> value = line[column].value) {
        merits.push_back(
            rounded(grid.measure.is_agreement ? *value : -*value, grid.measure.decimals));
      }
    }
    if (!merits.empty() && merits.size() == ranked.size()) {
      ++grid.ranked_rows;
      const std::vector<double> places = ranks_from_top(merits);
      for (std::size_t index = 0; index < ranked.size(); ++index) {
        ranks[ranked[index]].push_back(places[index]);
      }
    }
  }
  for (const std::vector<double>& places : ranks) {
    grid.mean_ranks.push_back(statistic("mean", places));
  }
}

void add_published(const Manifest& manifest, const Expectation& expectation, ScoreGrid& grid) {
  const auto held_against = [&](std::optional<double> ours) {
    return manifest.checked ? judge(manifest.layout, manifest.results, expectation, ours)
                            : Published{expectation.value};
  };
  if (expectation.row) {
    Entry& entry = grid.entries[*expectation.row][expectation.column];
    entry.published = held_against(entry.value);
  }
  for (std::vector<Summary>* summaries : {&grid.counts, &grid.statistics}) {
    for (Summary& summary : *summaries) {
      if (summary.name == expectation.summary) {
        summary.published[expectation.column] = held_against(summary.values[expectation.column]);
      }
    }
  }
}

ScoreGrid grid_of(const Manifest& manifest, std::size_t measure) {
  const Layout& layout = manifest.layout;
  ScoreGrid grid{layout.measures[measure], layout.aggregate, layout.sources[measure]};
  for (std::size_t row = 0; row < layout.rows.size(); ++row) {
    std::vector<Entry>& line = grid.entries.emplace_back();
    for (std::size_t column = 0; column < layout.columns.size(); ++column) {
      line.push_back(entry_at(manifest, measure, row, column));
    }
  }
  if (grid.measure.is_agreement) {
    for (const Count& count : layout.counts) {
      grid.counts.push_back(count_summary(count, grid));
    }
  }
  if (layout.rows.size() > 1) {
    for (const std::string& name : statistic_names()) {
      grid.statistics.push_back(statistic_summary(name, grid));
    }
  }
  add_mean_ranks(grid);
  grid.differences = differences_from_best(grid);
  for (const Expectation& expectation : layout.expectations) {
    if (expectation.measure == measure) {
      add_published(manifest, expectation, grid);
    }
  }
  return grid;
}

std::optional<Figure> figure_of(const Manifest& manifest, const FigureRequest& request) {
  if (request.kind == FigureRequest::Kind::violins) {
    return Figure{request.name, request.title, Violins{request.measure}};
  }
  InequityCurves curves{manifest.layout.rows[request.row].name, request.index};
  for (const std::size_t column : request.columns) {
    const auto found = manifest.results.find({request.row, column, 0});
    if (found == manifest.results.end() || !found->second.drawing) {
      continue;
    }
    const Drawing& drawing = *found->second.drawing;
    const std::string& method = manifest.layout.columns[column].name;
    if (request.kind == FigureRequest::Kind::dendrogram) {
      Dendrogram dendrogram = drawing.dendrogram;
      dendrogram.dataset = curves.dataset;
      dendrogram.method = method;
      dendrogram.clusters = std::min(found->second.clusters.at(0), dendrogram.hierarchy.count());
      return Figure{request.name, request.title, std::move(dendrogram)};
    }
    curves.curves.push_back({method, drawing.curves.at(request.index)});
  }
  return curves.curves.empty() ? std::nullopt
                               : std::optional(Figure{request.name, request.title, curves});
}

/// A header, and for each of the config's own cells its name and then what `rest` gives.
template <class Rest>
std::string cells_as_csv(const Manifest& manifest, std::string_view more_columns, Rest rest) {
  std::string text = fmt::format("dataset,method,seed,{}\n", more_columns);
  for (const auto& [cell, result] : manifest.results) {
    const Row& row = manifest.layout.rows[cell.row];
    if (cell.seed < row.seeds) {
      text += fmt::format("{},{},{},{}\n", io::csv_field(row.name),
                          io::csv_field(manifest.layout.columns[cell.column].name), cell.seed,
                          rest(row, result));
    }
  }
  return text;
}

}  // namespace

Outcome outcome_of(const Manifest& manifest) {
  const Layout& layout = manifest.layout;
  Outcome outcome{layout.title, layout.description, layout.rows, layout.columns};
  if (outcome.title.empty()) {
    outcome.title = std::filesystem::path(manifest.provenance.config_file).stem();
  }
  for (std::size_t measure = 0; measure < layout.measures.size(); ++measure) {
    outcome.scores.push_back(grid_of(manifest, measure));
  }
  for (const FigureRequest& request : layout.figures) {
    if (std::optional<Figure> figure = figure_of(manifest, request)) {
      outcome.figures.push_back(std::move(*figure));
    }
  }
  outcome.provenance = manifest.provenance;
  for (const auto& [cell, result] : manifest.results) {
    if (cell.seed == 0 && (!result.picked.empty() || result.noise > 0)) {
      outcome.choices.push_back({cell.row, cell.column, result.picked, result.noise});
    }
  }
  return outcome;
}

std::string results_csv(const Manifest& manifest) {
  std::vector<Measure> measures = manifest.layout.measures;
  std::erase_if(measures, [](const Measure& measure) { return measure.name == time_measure; });
  std::string header = "metric,k,status,";
  for (const Measure& measure : measures) {
    header += measure.name + ",";
  }
  return cells_as_csv(
      manifest, header + "partition", [&](const Row& row, const CellResult& result) {
        std::string fields =
            fmt::format("{},{},{},", io::csv_field(row.metric),
                        objects::joined(result.clusters, " "), name_of(result.status));
        for (const Measure& measure : measures) {
          const std::optional<double> value = value_of(measure, row, result);
          fields += value ? fmt::format("{},", *value) : ",";
        }
        return fields + result.partition;
      });
}

std::string times_csv(const Manifest& manifest) {
  return cells_as_csv(manifest, time_measure, [](const Row& /*row*/, const CellResult& result) {
    return result.status == Status::done ? fmt::format("{}", result.seconds) : "";
  });
}

}  // namespace genielab::experiment
