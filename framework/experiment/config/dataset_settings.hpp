// One entry of "datasets".
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "experiment/json/node.hpp"
#include "host/registry.hpp"
#include "io/read_options.hpp"
#include "objects/generators.hpp"
#include "objects/transforms.hpp"

namespace genielab::experiment {

struct FileSettings {
  /// As the config has it, for its place.
  Node node;
  std::string path;
  /// Each may be empty, but an address comes with a digest.
  std::string url;
  std::string sha256;
};

struct TransformStep {
  const objects::Transform* transform;
  objects::Arguments arguments;
};

struct DatasetSettings {
  /// The resolved entry, for its places.
  Node entry;

  /// Either a file,
  std::optional<FileSettings> file;
  io::ReadOptions reading;
  /// or a generator, with all its arguments.
  const objects::Generator* generator = nullptr;
  objects::Arguments arguments;

  std::vector<FileSettings> labels;
  std::optional<std::string> noise;
  std::vector<TransformStep> transforms;
  /// Nothing for the default of the objects' kind.
  std::optional<host::Configured> metric;
  /// Nothing for as many as the labels have.
  std::optional<std::size_t> clusters;

  /// How the objects and labels are made, apart from the content of the files.
  Node recipe() const;
};

/// From a resolved entry. Opens no file. Throws InputError.
DatasetSettings read_dataset_settings(const Node& entry, const host::Registry& registry);

/// The "k" of an entry of "datasets" or "methods", perhaps cluster::auto_k. Throws InputError.
std::optional<std::size_t> read_cluster_count(const Node& entry);

}  // namespace genielab::experiment
