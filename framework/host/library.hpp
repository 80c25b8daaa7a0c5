// Shared libraries, through Boost.DLL.
#pragma once

#include <filesystem>
#include <string_view>

namespace genielab::host {

/// The address of a symbol in a library, which stays loaded until exit. Null if the library has no
/// such symbol. Throws Failure if it does not load, with the cause and the remedy.
void* load_symbol(const std::filesystem::path& file, const char* symbol);

/// A function of lib/genielab/<module>.so. Modules are the parts of the program whose libraries
/// are slow to load or optional. Throws Failure.
void* load_module_symbol(std::string_view module, const char* symbol);

bool has_module(std::string_view module);

template <class Function>
Function* module_function(std::string_view module, const char* symbol) {
  return reinterpret_cast<Function*>(load_module_symbol(module, symbol));
}

}  // namespace genielab::host
