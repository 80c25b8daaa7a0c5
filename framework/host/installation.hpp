// Where the engine and its files are. A build tree has the same layout as an install.
#pragma once

#include <filesystem>
#include <string_view>

namespace genielab::host {

std::string_view version();

/// The program, or the library that a program has loaded the engine from.
std::filesystem::path program_path();

/// That file's folder or the one above: it holds bin/, include/, lib/genielab/ and share/genielab/.
std::filesystem::path install_root();

/// The plugins that come with the program.
std::filesystem::path built_in_plugin_folder();

}  // namespace genielab::host
