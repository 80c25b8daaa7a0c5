// Finding data files that a config names by address and digest.
#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "io/download.hpp"

namespace genielab::io {

struct RemoteFile {
  /// Its path within a data folder, such as "iris.data.gz".
  std::filesystem::path name;
  std::string url;
  std::string sha256;
};

/// GENIELAB_DATA, if it is set.
std::optional<std::filesystem::path> default_data_folder();

/// genielab/ in XDG_CACHE_HOME or ~/.cache.
std::filesystem::path default_cache_folder();

struct DataCache {
  /// From --data-dir.
  std::optional<std::filesystem::path> data_folder = default_data_folder();
  std::filesystem::path cache_folder = default_cache_folder();
  /// Called only when something must be downloaded.
  std::function<DownloadFunction*()> load_download;
  /// Told of each download before it starts. May be null.
  std::function<void(std::string_view line)> log;
  DownloadLimits limits;

  /// The file in the data folder or else in the cache, with its digest checked; nothing if it would
  /// have to be downloaded. Throws InputError if the one in the data folder has another digest.
  std::optional<std::filesystem::path> find(const RemoteFile& file) const;

  /// The same, downloading it into the cache if need be. Throws InputError.
  std::filesystem::path fetch(const RemoteFile& file) const;
};

/// Throws InputError unless the file has that digest.
void check_digest(const std::filesystem::path& file, std::string_view sha256);

}  // namespace genielab::io
