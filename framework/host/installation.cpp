#include "host/installation.hpp"

namespace genielab::host {

std::string_view version() { return GENIELAB_VERSION; }

std::filesystem::path program_path() { return std::filesystem::read_symlink("/proc/self/exe"); }

std::filesystem::path install_root() { return program_path().parent_path().parent_path(); }

std::filesystem::path built_in_plugin_folder() { return install_root() / GENIELAB_PLUGIN_DIR; }

}  // namespace genielab::host
