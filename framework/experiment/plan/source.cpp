#include "experiment/plan/source.hpp"

#include <fmt/format.h>

#include "cluster/method.hpp"
#include "host/library.hpp"
#include "io/cache.hpp"
#include "io/read.hpp"
#include "io/sha256.hpp"

namespace genielab::experiment {
namespace {

/// `advice` starts the message if there is no such file.
LocatedFile locate_file(const FileSettings& file, const Folders& folders,
                        const Resources& resources, std::string_view advice) {
  const io::DataCache cache{.data_folder = resources.data_folder,
                            .load_download =
                                [] {
                                  return host::module_function<io::DownloadFunction>(
                                      io::download_module, io::download_symbol);
                                },
                            .log = resources.log};
  const std::optional<std::filesystem::path> local = folders.find(file.path);
  if (!local && file.url.empty()) {
    throw InputError(std::string(advice) + folders.explain_missing(file.path));
  }
  if (!local) {
    return {file, cache.fetch({file.path, file.url, file.sha256}), file.sha256};
  }
  if (file.sha256.empty()) {
    return {file, *local, io::sha256_of_file(*local)};
  }
  io::check_digest(*local, file.sha256);
  return {file, *local, file.sha256};
}

/// A label that no object has is fine: a battery names one for all its sets.
void mark_noise(std::vector<Reference>& references, const std::string& name, const Node& place) {
  if (references.empty()) {
    place.refuse(R"(needs "labels")");
  }
  for (Reference& reference : references) {
    reference.noise = reference.labels.find(name);
    if (reference.clusters() == 0) {
      place.refuse("every object has this label, which leaves none to score");
    }
  }
}

}  // namespace

Source::Source(DatasetSettings settings, const Folders& folders, const Resources& resources)
    : settings_(std::move(settings)) {
  const auto locate = [&](const FileSettings& file, std::string_view advice) {
    files_.push_back(
        file.node.blame([&] { return locate_file(file, folders, resources, advice); }));
  };
  if (settings_.file) {
    locate(*settings_.file, "");
  }
  for (const FileSettings& file : settings_.labels) {
    const bool may_be_column = file.path.find_first_of("./") == std::string::npos;
    locate(file, may_be_column ? R"(a column is named by "truth_column", and )" : "");
  }
}

void Source::inspect(const Resources& resources, std::uint64_t room) {
  objects::Dataset dataset = read(0);
  const std::string name = settings_.entry.at("name").text();
  if (settings_.file && !dataset.columns.empty()) {
    resources.log(fmt::format("{}: {}", name, dataset.description));
  }
  for (const std::string& warning : dataset.warnings) {
    resources.log(fmt::format("warning: {}: {}", name, warning));
  }
  if (!dataset.metric.empty()) {
    settings_.metric = settings_.entry.blame(
        [&] { return resources.registry.configure(host::PluginKind::metric, dataset.metric); });
  }
  auto material = std::make_shared<Material>(with_labels(std::move(dataset)));
  const objects::Objects& objects = material->objects;
  kind_ = objects.kind;
  count_ = objects.count;
  values_ = objects.value_count() + objects.symbols.size();
  labelled_clusters_ = material->references.empty() ? 0 : material->references[0].clusters();
  if (!settings_.metric) {
    settings_.metric = settings_.entry.blame([&] {
      return resources.registry.configure(host::PluginKind::metric, cluster::default_metric(kind_));
    });
  }
  try {
    transform(material->objects);
  } catch (const NotApplicable&) {
    return;  // Each of its cells will say so.
  }
  if (!varies_with_seed() && values_ * sizeof(double) <= room) {
    kept_ = std::move(material);
  }
}

std::shared_ptr<const Material> Source::material(std::uint64_t seed) const {
  if (kept_) {
    return kept_;
  }
  auto material = std::make_shared<Material>(with_labels(read(seed)));
  for (const LocatedFile& file : files_) {
    if (io::sha256_of_file(file.path) != file.sha256) {
      throw InputError(fmt::format("{} changed during the run; run again", file.path.string()));
    }
  }
  transform(material->objects);
  return material;
}

bool Source::varies_with_seed() const {
  return settings_.generator != nullptr && settings_.generator->seeded;
}

objects::Dataset Source::read(std::uint64_t seed) const {
  if (settings_.file) {
    return settings_.file->node.blame(
        [&] { return io::read_dataset(files_.front().path, settings_.reading); });
  }
  return settings_.entry.blame(
      [&] { return settings_.generator->generate(settings_.arguments, seed); });
}

Material Source::with_labels(objects::Dataset dataset) const {
  Material material{std::move(dataset.objects)};
  if (dataset.truth) {
    material.references.push_back({std::move(*dataset.truth)});
  }
  for (const LocatedFile& file : std::span(files_).last(settings_.labels.size())) {
    material.references.push_back(
        {file.settings.node.blame([&] { return io::read_labels(file.path, material.objects); })});
  }
  if (settings_.noise) {
    mark_noise(material.references, *settings_.noise, settings_.entry.at("noise"));
  }
  return material;
}

void Source::transform(objects::Objects& objects) const {
  for (const TransformStep& step : settings_.transforms) {
    step.transform->apply(objects, step.arguments);
  }
}

}  // namespace genielab::experiment
