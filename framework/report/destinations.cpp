#include "report/destinations.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <list>

#include "io/output_file.hpp"
#include "objects/errors.hpp"
#include "report/analysis_page.hpp"
#include "report/exports.hpp"
#include "report/newick.hpp"
#include "report/stats.hpp"

namespace genielab::report {
namespace {

std::vector<std::filesystem::path> export_paths(const Destinations& to) {
  std::vector<std::filesystem::path> paths;
  for (const auto& path : {to.summary, to.linkage, to.newick, to.edges, to.stats, to.report}) {
    if (path) {
      paths.emplace_back(*path);
    }
  }
  return paths;
}

Destinations::Path main_path(const Destinations& to) {
  const std::vector<std::filesystem::path> exports = export_paths(to);
  const bool taken = std::find(exports.begin(), exports.end(), "-") != exports.end();
  return to.output || taken ? to.output : "-";
}

std::filesystem::path figure_path(const std::filesystem::path& folder, std::string_view name) {
  return folder / fmt::format("{}.svg", name);
}

/// What must be writable: the figures' files, or the place of their folder if it is not there yet.
std::vector<std::filesystem::path> figure_paths(const std::filesystem::path& folder) {
  std::error_code ignored;
  if (!std::filesystem::exists(folder, ignored)) {
    return {folder.has_filename() ? folder : folder.parent_path()};
  }
  std::vector<std::filesystem::path> paths;
  paths.reserve(std::size(analysis_picture_names));
  for (const std::string_view name : analysis_picture_names) {
    paths.push_back(figure_path(folder, name));
  }
  return paths;
}

void write_illustrations(const Destinations& to, const experiment::Analysis& analysis,
                         std::list<io::OutputFile>& files) {
  const std::vector<Picture> pictures = analysis_pictures(analysis);
  if (to.report) {
    files.emplace_back(*to.report).write(analysis_page(analysis, pictures));
  }
  if (to.figures) {
    std::filesystem::create_directory(*to.figures);
    for (const Picture& picture : pictures) {
      files.emplace_back(figure_path(*to.figures, picture.name)).write(picture.svg);
    }
  }
}

void refuse_missing_results(const Destinations& to, const cluster::Method& method) {
  if (!method.tree && to.edges) {
    throw InputError(
        fmt::format("--edges needs a spanning tree, which {} does not build; leave it out, or use "
                    "a tree method, such as genie",
                    method.plugin.plugin().title()));
  }
  if (!method.is_hierarchical() && (to.linkage || to.newick)) {
    throw InputError(fmt::format(
        "{} needs a hierarchy, which {} does not build; leave it out, or use --method genie",
        to.linkage ? "--linkage" : "--newick", method.plugin.plugin().title()));
  }
}

}  // namespace

void Destinations::check(const cluster::Method& method,
                         std::span<const std::filesystem::path> inputs) const {
  refuse_missing_results(*this, method);
  std::vector<std::filesystem::path> paths = export_paths(*this);
  if (const Path path = main_path(*this)) {
    paths.emplace_back(*path);
  }
  if (std::count(paths.begin(), paths.end(), "-") > 1) {
    throw InputError("two results go to standard output (-); give one of them a file");
  }
  if (figures == "-") {
    throw InputError("--figures needs a folder, since there are several files");
  }
  if (figures) {
    const std::vector<std::filesystem::path> more = figure_paths(*figures);
    paths.insert(paths.end(), more.begin(), more.end());
  }
  io::check_outputs(paths, inputs);
}

void Destinations::write(const experiment::Analysis& analysis, const host::ThreadPool& pool) const {
  const Exporter exporter(analysis, pool, verbatim_ids ? io::Formulas::keep : io::Formulas::guard);
  std::list<io::OutputFile> files;
  if (need_pictures()) {
    write_illustrations(*this, analysis, files);
  }
  if (summary) {
    exporter.summary(files.emplace_back(*summary));
  }
  if (linkage) {
    exporter.linkage(files.emplace_back(*linkage));
  }
  if (newick) {
    write_newick(files.emplace_back(*newick), *analysis.clustering.hierarchy,
                 analysis.request.dataset.objects);
  }
  if (edges) {
    exporter.edges(files.emplace_back(*edges));
  }
  if (stats) {
    files.emplace_back(*stats).write(stats_as_json(analysis));
  }
  if (const Path path = main_path(*this)) {
    io::OutputFile& file = files.emplace_back(*path);
    if (analysis.request.cuts.empty()) {
      exporter.suggestions(file);
    } else {
      exporter.labels(file);
    }
  }
  // Last to first, since standard output may yet fail when it is flushed.
  for (; !files.empty(); files.pop_back()) {
    files.back().commit();
  }
}

}  // namespace genielab::report
