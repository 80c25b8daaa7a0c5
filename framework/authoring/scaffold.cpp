#include "authoring/scaffold.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <map>

#include "cluster/method.hpp"
#include "host/installation.hpp"
#include "host/registry.hpp"
#include "io/output_file.hpp"
#include "io/read.hpp"
#include "objects/errors.hpp"
#include "objects/nearest_name.hpp"

namespace genielab::authoring {
namespace {

using host::PluginKind;
using Substitutions = std::map<std::string, std::string>;

PluginKind plugin_kind_named(std::string_view word) {
  std::vector<std::string> valid;
  for (const auto& [kind, synonym] : {std::pair{PluginKind::metric, "metric"},
                                      {PluginKind::inequity, "index"},
                                      {PluginKind::strategy, "strategy"},
                                      {PluginKind::method, "method"},
                                      {PluginKind::tree_method, "tree"}}) {
    if (word == host::name_of(kind) || word == synonym) {
      return kind;
    }
    valid.emplace_back(host::name_of(kind));
  }
  throw InputError(
      fmt::format("\"{}\" is no kind of plugin; {}", word, objects::suggest_name(word, valid)));
}

void check_name_is_free(PluginKind kind, const std::string& name) {
  try {
    host::check_name(name, "plugin");
  } catch (const Failure& fault) {
    throw InputError(fault.what());
  }
  const host::Registry built_in(std::array{host::built_in_plugin_folder()});
  const std::vector<std::string> taken =
      kind == PluginKind::method || kind == PluginKind::tree_method
          ? cluster::method_names(built_in)
          : built_in.names(kind);
  if (std::find(taken.begin(), taken.end(), name) != taken.end()) {
    throw InputError(fmt::format("genielab already has the {} \"{}\"; choose another name",
                                 host::noun_for(kind), name));
  }
}

/// "bray-curtis" gives "BrayCurtis".
std::string type_name_for(const std::string& name) {
  std::string type;
  bool starts_word = true;
  for (const char letter : name) {
    const bool separates = letter == '-' || letter == '_';
    if (!separates) {
      type += starts_word ? static_cast<char>(std::toupper(letter)) : letter;
    }
    starts_word = separates;
  }
  return type;
}

std::string escaped_for_cmake(const std::string& text) {
  std::string escaped;
  for (const char letter : text) {
    escaped.append(std::string_view("\\\"$").find(letter) != std::string_view::npos ? 1 : 0, '\\');
    escaped += letter;
  }
  return escaped;
}

std::string fill_template(const std::string& file, const Substitutions& substitutions) {
  constexpr std::size_t size_limit = 1 << 20;
  std::string text =
      io::read_text(host::install_root() / "share/genielab/templates" / file, size_limit);
  for (const auto& [mark, value] : substitutions) {
    for (auto at = text.find(mark); at != std::string::npos;
         at = text.find(mark, at + value.size())) {
      text.replace(at, mark.size(), value);
    }
  }
  return text;
}

void write_folder(const std::filesystem::path& folder,
                  const std::map<std::string, std::string>& files) {
  if (std::error_code error; !std::filesystem::create_directory(folder, error)) {
    throw InputError(fmt::format("cannot make the folder {}: {}; choose another name or place",
                                 folder.string(), error ? error.message() : "it is already there"));
  }
  try {
    for (const auto& [name, text] : files) {
      io::write_file(folder / name, text, io::Durability::unsynced);
    }
  } catch (...) {
    std::error_code ignored;
    std::filesystem::remove_all(folder, ignored);
    throw;
  }
}

}  // namespace

std::string start_plugin(std::string_view kind_word, const std::string& name) {
  const PluginKind kind = plugin_kind_named(kind_word);
  check_name_is_free(kind, name);
  const std::string kind_name(host::name_of(kind));
  const Substitutions substitutions{
      {"@NAME@", name},
      {"@TYPE@", type_name_for(name)},
      {"@FLAG@", kind == PluginKind::tree_method ? "method" : kind_name},
      {"@PREFIX@", escaped_for_cmake(host::install_root().string())}};
  write_folder(name, {{name + ".cpp", fill_template(kind_name + ".cpp.in", substitutions)},
                      {name + ".json", fill_template(kind_name + ".json.in", substitutions)},
                      {"CMakeLists.txt", fill_template("CMakeLists.txt.in", substitutions)}});
  return fill_template("next-steps.txt.in", substitutions);
}

}  // namespace genielab::authoring
