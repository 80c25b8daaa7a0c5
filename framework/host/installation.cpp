#include "host/installation.hpp"

#include "objects/machine.hpp"

namespace genielab::host {

std::string_view version() { return GENIELAB_VERSION; }

std::filesystem::path program_path() { return objects::own_file(); }

std::filesystem::path install_root() {
  const std::filesystem::path folder = program_path().parent_path();
  std::error_code ignored;
  return exists(folder / GENIELAB_PLUGIN_DIR, ignored) ? folder : folder.parent_path();
}

std::filesystem::path built_in_plugin_folder() {
  // A program may ship the library in a folder that is not called lib.
  const std::filesystem::path beside = program_path().parent_path() / "genielab/plugins";
  std::error_code ignored;
  return is_directory(beside, ignored) ? beside : install_root() / GENIELAB_PLUGIN_DIR;
}

}  // namespace genielab::host
