// A config whose data has been found and checked, and the identity of each of its cells.
#pragma once

#include <filesystem>
#include <map>
#include <set>
#include <string>
#include <vector>

#include "experiment/config/config.hpp"
#include "experiment/plan/source.hpp"
#include "experiment/store/cell.hpp"

namespace genielab::experiment {

/// What the figures want of a cell.
struct Wishes {
  bool dendrogram = false;
  /// Keys of Config::figure_indices.
  std::set<std::string> curves;

  bool any() const { return dendrogram || !curves.empty(); }
};

class Plan {
 public:
  /// Reads every data set, so that all that can be refused is refused before any work.
  /// Throws InputError.
  Plan(Config config, const Folders& folders, Resources resources);

  const Config& config() const { return config_; }
  /// Complete, with each row's metric and size.
  const Layout& layout() const { return config_.layout; }
  const Resources& resources() const { return resources_; }
  const std::vector<Source>& sources() const { return sources_; }
  std::size_t source_index(const Cell& cell) const { return source_indices_[cell.row]; }
  const Source& source(const Cell& cell) const { return sources_[source_index(cell)]; }
  const MethodSettings& method(const Cell& cell) const { return config_.methods[cell.column]; }

  /// All but the excluded, in order.
  std::vector<Cell> cells() const;

  /// Nothing if each set of labels is to be met at its own number of classes.
  std::optional<std::size_t> clusters(const Cell& cell) const;
  /// Of a timed cell.
  unsigned threads(const Cell& cell) const;
  Wishes wishes(const Cell& cell) const;

  /// Equal for cells with the same method, whatever their k.
  const std::string& method_digest(const Cell& cell) const { return method_digests_[cell.column]; }
  /// The digest of all that decides the cell's result: data, settings and code, but no names.
  std::string key(const Cell& cell) const;
  /// Whether a result that was stored under the cell's key still serves. The key cannot tell which
  /// strategy `auto` will pick, and it leaves out the scores so that asking for more costs nothing.
  bool accepts(const Cell& cell, const CellResult& result) const;

  const std::string& program_digest() const { return program_digest_; }
  /// Of its library; for the plugins that the config names, and every strategy.
  const std::string& digest_of(const host::Plugin& plugin) const;

  /// The methods and indices that a method may call by itself, if any here does.
  const std::vector<const host::Plugin*>& callable_plugins() const { return callable_; }

 private:
  bool calls_other_methods(const Cell& cell) const;
  void gather_sources(const Folders& folders);
  void complete_rows();
  void digest_code();

  Config config_;
  Resources resources_;
  std::vector<Source> sources_;
  std::vector<std::size_t> source_indices_;  ///< by row
  std::vector<const host::Plugin*> callable_;
  std::string program_digest_;
  std::map<std::filesystem::path, std::string> library_digests_;
  std::vector<std::string> source_digests_;
  std::vector<std::string> method_digests_;
};

/// The folders for the config in `config_folder`.
Folders folders_around(const std::filesystem::path& config_folder, const Resources& resources);

}  // namespace genielab::experiment
