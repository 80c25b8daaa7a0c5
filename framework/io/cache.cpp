#include "io/cache.hpp"

#include <fmt/format.h>

#include <cstdlib>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <system_error>
#include <thread>
#include <utility>
#include <vector>

#include "io/output_file.hpp"
#include "io/sha256.hpp"
#include "io/text.hpp"
#include "objects/errors.hpp"

namespace genielab::io {
namespace {

std::optional<std::filesystem::path> path_from_environment(const char* variable) {
  const char* value = std::getenv(variable);
  if (value == nullptr || *value == 0) {
    return std::nullopt;
  }
  return value;
}

bool file_exists(const std::filesystem::path& path) {
  std::error_code ignored;
  return std::filesystem::is_regular_file(path, ignored);
}

/// By digest, so that two configs can give one name to different files. Nothing in a config can
/// make it point outside the cache.
std::filesystem::path place_in(const std::filesystem::path& cache, const RemoteFile& file) {
  if (!is_sha256(file.sha256)) {
    throw InputError(
        fmt::format("{}: {} is not a SHA-256; give the 64 digits that sha256sum prints",
                    file.name.string(), excerpt(file.sha256)));
  }
  return cache / (lower_case(file.sha256) + '-' + file.name.filename().string());
}

/// A file on GitHub is most easily had by cloning its repository.
std::string offline_advice(const RemoteFile& file) {
  const std::vector<std::string_view> parts = split(file.url, '/');
  if (parts.size() > 5 && (parts[2] == "github.com" || parts[2] == "raw.githubusercontent.com")) {
    return fmt::format(
        "run `git clone https://github.com/{0}/{1}` where there is a network, and pass "
        "--data-dir {1}",
        parts[3], parts[4]);
  }
  return fmt::format("put {} into a folder, and name that with --data-dir or GENIELAB_DATA",
                     file.name.string());
}

DownloadResult download_once(DownloadFunction& download, const RemoteFile& file,
                             const DownloadLimits& limits, const std::filesystem::path& target) {
  OutputFile output(target);
  Sha256 digest;
  const auto receive = [&](std::string_view bytes) {
    digest.add(bytes);
    output.write(bytes);
  };
  DownloadResult result;
  download({file.url, limits, receive}, result);
  if (!result.error.empty()) {
    return result;
  }
  if (const std::string found = digest.finish(); found != lower_case(file.sha256)) {
    return {fmt::format("what came has the SHA-256 {}, not {}", found, file.sha256)};
  }
  output.commit();
  return result;
}

}  // namespace

std::optional<std::filesystem::path> default_data_folder() {
  return path_from_environment("GENIELAB_DATA");
}

std::filesystem::path default_cache_folder() {
  if (const auto caches = path_from_environment("XDG_CACHE_HOME")) {
    return *caches / "genielab";
  }
  return path_from_environment("HOME").value_or(".") / ".cache" / "genielab";
}

std::optional<std::filesystem::path> DataCache::find(const RemoteFile& file) const {
  std::filesystem::path cached = place_in(cache_folder, file);
  if (data_folder && file_exists(*data_folder / file.name)) {
    check_digest(*data_folder / file.name, file.sha256);
    return *data_folder / file.name;
  }
  // A damaged copy in the cache is simply fetched again.
  if (file_exists(cached) && sha256_of_file(cached) == lower_case(file.sha256)) {
    return cached;
  }
  return std::nullopt;
}

std::filesystem::path DataCache::fetch(const RemoteFile& file) const {
  if (auto found = find(file)) {
    return std::move(*found);
  }
  if (!file.url.starts_with("https://") && !file.url.starts_with("http://")) {
    throw InputError(fmt::format("{}: the address \"{}\" must start with https:// or http://",
                                 file.name.string(), file.url));
  }
  std::error_code error;
  if (std::filesystem::create_directories(cache_folder, error); error) {
    throw InputError(fmt::format("cannot create the cache {}: {}; set XDG_CACHE_HOME, or {}",
                                 cache_folder.string(), error.message(), offline_advice(file)));
  }
  if (log) {
    log(fmt::format("downloading {}", file.url));
  }
  std::filesystem::path target = place_in(cache_folder, file);
  DownloadFunction& download = *load_download();
  DownloadResult result = download_once(download, file, limits, target);
  for (int attempt = 1; result.transient && attempt < limits.attempts; ++attempt) {
    std::this_thread::sleep_for(limits.pause * (1 << (attempt - 1)));
    result = download_once(download, file, limits, target);
  }
  if (!result.error.empty()) {
    throw InputError(
        fmt::format("cannot download {}: {}; {}", file.url, result.error, offline_advice(file)));
  }
  return target;
}

void check_digest(const std::filesystem::path& file, std::string_view sha256) {
  const std::string found = sha256_of_file(file);
  if (found != lower_case(sha256)) {
    throw InputError(fmt::format(
        "{} has the SHA-256 {}, not {}; fetch the file again, or put its digest into the config",
        file.string(), found, sha256));
  }
}

}  // namespace genielab::io
