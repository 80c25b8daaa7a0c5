// Objects with their labels and their metric: what the rows that differ only in k have in common.
#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "experiment/config/dataset_settings.hpp"
#include "experiment/config/folders.hpp"
#include "experiment/plan/resources.hpp"
#include "objects/labels.hpp"

namespace genielab::experiment {

/// Labels to score against.
struct Reference {
  objects::Labels labels;
  std::optional<std::uint32_t> noise;

  std::size_t clusters() const { return labels.names.size() - (noise ? 1 : 0); }
};

struct Material {
  objects::Objects objects;
  std::vector<Reference> references;
};

struct LocatedFile {
  FileSettings settings;
  std::filesystem::path path;
  std::string sha256;
};

class Source {
 public:
  /// Finds the files, downloading them if need be. Throws InputError.
  Source(DatasetSettings settings, const Folders& folders, const Resources& resources);

  /// Reads or draws the objects once, to refuse bad ones before any work and to learn what the
  /// rest of this class tells. They are kept if they take at most `room` bytes. Throws InputError.
  void inspect(const Resources& resources, std::uint64_t room);

  /// Concurrent. Throws NotApplicable if a transform is not for such objects, or InputError if a
  /// file has changed since.
  std::shared_ptr<const Material> material(std::uint64_t seed) const;

  /// The data file, if there is one, and then the label files.
  const std::vector<LocatedFile>& files() const { return files_; }
  /// With the metric, also where that is the default.
  const DatasetSettings& settings() const { return settings_; }
  const host::Configured& metric() const { return *settings_.metric; }
  bool varies_with_seed() const;

  objects::Kind kind() const { return kind_; }
  std::size_t count() const { return count_; }
  /// The numbers or symbols of all objects together.
  std::size_t values() const { return values_; }
  /// Of the first labels; 0 if there are none.
  std::size_t labelled_clusters() const { return labelled_clusters_; }

 private:
  objects::Dataset read(std::uint64_t seed) const;
  Material with_labels(objects::Dataset dataset) const;
  void transform(objects::Objects& objects) const;

  DatasetSettings settings_;
  std::vector<LocatedFile> files_;
  std::shared_ptr<const Material> kept_;
  objects::Kind kind_ = objects::Kind::vectors;
  std::size_t count_ = 0;
  std::size_t values_ = 0;
  std::size_t labelled_clusters_ = 0;
};

}  // namespace genielab::experiment
