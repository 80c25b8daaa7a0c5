#include "report/sweep_page.hpp"

#include <fmt/format.h>

#include "report/exports.hpp"
#include "report/figures/bars.hpp"
#include "report/figures/dendrogram.hpp"
#include "report/figures/inequity_curves.hpp"
#include "report/figures/violins.hpp"
#include "report/heat_map.hpp"
#include "report/page.hpp"

namespace genielab::report {
namespace {

using experiment::Outcome;
using experiment::ScoreGrid;

void add_configured_figure(SweepPictures& pictures, const Outcome& outcome,
                           const experiment::Figure& figure) {
  if (const auto* violins = std::get_if<experiment::Violins>(&figure.content)) {
    pictures.by_score[violins->score].push_back(
        draw_violins(outcome, outcome.scores[violins->score], figure.name, figure.title));
  } else if (const auto* tree = std::get_if<experiment::Dendrogram>(&figure.content)) {
    pictures.others.push_back(draw_dendrogram(
        {tree->hierarchy, tree->clusters, tree->ids, tree->classes, tree->class_names}, figure.name,
        figure.title));
  } else {
    pictures.others.push_back(draw_inequity_curves(
        std::get<experiment::InequityCurves>(figure.content), figure.name, figure.title));
  }
}

/// The cells that failed or do not apply, with the reasons.
Table gaps_table(const Outcome& outcome, experiment::Status status, std::string title) {
  Table table{.title = std::move(title), .corner = "Data set", .columns = {"Method", "Reason"}};
  for (std::size_t row = 0; row < outcome.rows.size(); ++row) {
    for (std::size_t column = 0; column < outcome.columns.size(); ++column) {
      const experiment::Entry& entry = outcome.scores.front().entries[row][column];
      if (entry.status == status) {
        table.rows.push_back(
            {outcome.rows[row].name, {{outcome.columns[column].name}, {entry.message}}});
      }
    }
  }
  return table;
}

Table choices_table(const Outcome& outcome) {
  Table table{.title = "What the methods chose",
              .corner = "Data set",
              .columns = {"Method", "Picked", "Noise"},
              .notes = {"Under seed 0. Each object of noise is scored as a cluster of its own."}};
  for (const experiment::Choice& choice : outcome.choices) {
    table.rows.push_back({outcome.rows[choice.row].name,
                          {{outcome.columns[choice.column].name},
                           {picks_as_text(choice.picked)},
                           whole_cell(choice.noise)}});
  }
  return table;
}

Table datasets_table(const Outcome& outcome) {
  Table table{.title = "Data sets",
              .corner = "Name",
              .columns = {"Metric", "Objects", "Clusters", "Seeds"}};
  for (const experiment::Row& row : outcome.rows) {
    table.rows.push_back(
        {row.name,
         {{row.metric}, whole_cell(row.objects), whole_cell(row.clusters), whole_cell(row.seeds)}});
  }
  return table;
}

Table methods_table(const Outcome& outcome) {
  Table table{.title = "Methods", .corner = "Name", .columns = {"Settings"}};
  for (const experiment::Column& column : outcome.columns) {
    table.rows.push_back({column.name, {{column.settings}}});
  }
  return table;
}

Table digests_table(const experiment::Provenance& provenance) {
  Table table{.title = "Digests of the program, the plugins and the data",
              .corner = "Name",
              .columns = {"Version", "SHA-256"}};
  for (const auto& group : {std::vector{provenance.program}, provenance.plugins, provenance.data}) {
    for (const experiment::Component& component : group) {
      const bool starts_group = &component == &group.front() && !table.rows.empty();
      table.rows.push_back(
          {component.name, {{component.version}, {component.sha256}}, starts_group});
    }
  }
  return table;
}

void add_provenance(Page& page, const Outcome& outcome) {
  const experiment::Provenance& provenance = outcome.provenance;
  page.section("Provenance");
  page.facts(std::vector<Fact>{
      {"Program", fmt::format("{} {}", provenance.program.name, provenance.program.version)},
      {"Config", provenance.config_file},
      {"Its SHA-256", provenance.config_sha256},
      {"Processor", provenance.processor},
      {"Threads", std::to_string(provenance.threads)},
      {"System", provenance.system},
      {"Date", provenance.date}});
  page.paragraph("To check these results, run genielab verify on the folder that holds this page.");
  page.folded_table(datasets_table(outcome));
  page.folded_table(methods_table(outcome));
  page.folded_table(
      gaps_table(outcome, experiment::Status::not_applicable, "Combinations that do not apply"));
  page.folded_table(digests_table(provenance));
}

}  // namespace

SweepPictures sweep_pictures(const Outcome& outcome) {
  SweepPictures pictures;
  pictures.by_score.resize(outcome.scores.size());
  for (const experiment::Figure& figure : outcome.figures) {
    add_configured_figure(pictures, outcome, figure);
  }
  for (std::size_t score = 0; score < outcome.scores.size(); ++score) {
    const ScoreGrid& grid = outcome.scores[score];
    std::vector<Picture>& own = pictures.by_score[score];
    if (own.empty() && !grid.statistics.empty()) {
      own.push_back(draw_violins(outcome, grid, "violins-" + grid.measure.name,
                                 grid.measure.title + " over the data sets"));
    }
    if (grid.ranked_rows > 1 && outcome.columns.size() > 1) {
      own.push_back(draw_mean_ranks(outcome, grid));
    }
  }
  return pictures;
}

std::string sweep_page(const Outcome& outcome, const SweepPictures& pictures) {
  Page page(outcome.title);
  page.paragraph(outcome.description);
  const Table failures = gaps_table(outcome, experiment::Status::failed, "Failures");
  if (!failures.rows.empty()) {
    page.alert("Some cells failed, so the tables below have gaps.");
    page.table(failures);
  }
  for (std::size_t score = 0; score < outcome.scores.size(); ++score) {
    const ScoreGrid& grid = outcome.scores[score];
    page.section(grid.measure.title);
    add_score_tables(page, outcome, grid);
    page.pictures(pictures.by_score[score]);
  }
  page.folded_table(choices_table(outcome));
  if (!pictures.others.empty()) {
    page.section("Figures");
    page.pictures(pictures.others);
  }
  add_provenance(page, outcome);
  return page.finish();
}

}  // namespace genielab::report
