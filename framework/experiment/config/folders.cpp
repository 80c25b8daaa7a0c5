#include "experiment/config/folders.hpp"

#include <fmt/format.h>
#include <glob.h>

#include <algorithm>

#include "host/installation.hpp"
#include "objects/errors.hpp"
#include "objects/nearest_name.hpp"

namespace genielab::experiment {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view wildcards = "*?[";

bool names_a_file(const fs::path& path) {
  std::error_code ignored;
  return fs::exists(path, ignored) && !fs::is_directory(path, ignored);
}

std::string without_wildcards(const std::string& text) {
  std::string escaped;
  for (const char letter : text) {
    if (letter == '\\' || wildcards.find(letter) != std::string_view::npos) {
      escaped += '\\';
    }
    escaped += letter;
  }
  return escaped;
}

std::vector<std::string> files_matching(const fs::path& place, const std::string& pattern) {
  const std::string prefix = pattern.starts_with('/') ? "" : (place / "").string();
  std::vector<std::string> files;
  glob_t found{};
  if (glob((without_wildcards(prefix) + pattern).c_str(), GLOB_NOSORT, nullptr, &found) == 0) {
    for (const char* path : std::span(found.gl_pathv, found.gl_pathc)) {
      if (names_a_file(path)) {
        files.emplace_back(path + prefix.size());
      }
    }
  }
  globfree(&found);
  std::sort(files.begin(), files.end());
  return files;
}

std::string places_text(const std::vector<fs::path>& places) {
  std::string text;
  for (const fs::path& place : places) {
    text += fmt::format("{}\"{}\"", text.empty() ? "" : " or ", place.string());
  }
  return text.empty() ? "any folder" : text;
}

}  // namespace

std::optional<fs::path> Folders::find(const fs::path& path) const {
  for (const fs::path& place : places) {
    if (names_a_file(place / path)) {
      return place / path;
    }
  }
  return std::nullopt;
}

std::optional<std::vector<std::string>> Folders::expand(const std::string& pattern) const {
  if (pattern.find_first_of(wildcards) == std::string::npos || find(pattern)) {
    return std::nullopt;
  }
  for (const fs::path& place : places) {
    if (std::vector<std::string> files = files_matching(place, pattern); !files.empty()) {
      return files;
    }
  }
  throw InputError(fmt::format("no file in {} matches \"{}\"", places_text(places), pattern));
}

std::string Folders::explain_missing(const fs::path& path) const {
  std::vector<std::string> neighbours;
  for (const fs::path& place : places) {
    const fs::path pattern = fs::path(without_wildcards(path.parent_path())) / "*";
    const std::vector<std::string> files = files_matching(place, pattern);
    neighbours.insert(neighbours.end(), files.begin(), files.end());
  }
  const std::string suggestion = objects::suggest_name(path.string(), neighbours);
  const std::size_t question = suggestion.find("\"? ");
  return fmt::format(
      "there is no file \"{}\" in {} (paths start at the config or at --data-dir){}", path.string(),
      places_text(places),
      question != std::string::npos ? "; " + suggestion.substr(0, question + 2) : "");
}

fs::path find_config(const fs::path& name) {
  if (names_a_file(name)) {
    return name;
  }
  const fs::path shared = host::install_root() / "share" / "genielab";
  const Folders shipped{{shared, shared / "configs", shared / "configs" / "paper"}};
  for (const char* extension : {"", ".json"}) {
    if (const auto found = shipped.find(name.string() + extension)) {
      return *found;
    }
  }
  if (const std::string local = name.string() + ".json"; names_a_file(local)) {
    throw InputError(
        fmt::format(R"(there is no config "{}"; did you mean "{}"?)", name.string(), local));
  }
  std::vector<std::string> names = files_matching(shared, "configs/paper/*.json");
  names.insert(names.begin(), {"configs/demo.json", "configs/quality.json"});
  throw InputError(fmt::format("there is no config \"{}\" here or among those of genielab; {}",
                               name.string(), objects::suggest_name(name.string(), names)));
}

}  // namespace genielab::experiment
