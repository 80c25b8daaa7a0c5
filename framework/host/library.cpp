#include "host/library.hpp"

#include <fmt/format.h>

#include <boost/dll/shared_library.hpp>
#include <cstring>
#include <fstream>
#include <map>
#include <mutex>

#include "host/installation.hpp"
#include "objects/errors.hpp"
#include "objects/machine.hpp"

namespace genielab::host {
namespace {

void check_whole(const std::filesystem::path& file) {
  std::ifstream stream(file, std::ios::binary);
  if (!stream) {
    throw Failure(fmt::format("it cannot be read: {}", std::strerror(errno)));
  }
  const objects::LibraryFile found = objects::examine_library(stream);
  if (found == objects::LibraryFile::foreign) {
    throw Failure("it is not a shared library; remove it, or build it with -shared -fPIC");
  }
  if (found == objects::LibraryFile::cut_short) {
    throw Failure("the file is cut short; build or copy it again");
  }
}

std::string explain_load_error(std::string message) {
  // Boost wraps the loader's words: "... (dlerror system message: WORDS): Bad file descriptor".
  constexpr std::string_view opening = "dlerror system message: ";
  const std::size_t start = message.find(opening);
  const std::size_t end = message.rfind("):");
  if (start != std::string::npos && end != std::string::npos && end > start) {
    message = message.substr(start + opening.size(), end - start - opening.size());
  }
  if (message.find("cannot open shared object file") != std::string::npos) {
    return fmt::format(
        "a library that it needs is missing ({}); install that, or add its folder to "
        "LD_LIBRARY_PATH",
        message);
  }
  if (message.find("undefined symbol") != std::string::npos) {
    return fmt::format("{}; link it with the library that defines the symbol", message);
  }
  return fmt::format("it does not load ({}); rebuild it for this machine", message);
}

const boost::dll::shared_library& loaded(const std::filesystem::path& file) {
  static std::mutex mutex;
  // Never destroyed: threads and static objects may run a library's code until the very end.
  static auto& libraries = *new std::map<std::filesystem::path, boost::dll::shared_library>;
  const std::lock_guard lock(mutex);
  if (!libraries.contains(file)) {
    check_whole(file);
    namespace mode = boost::dll::load_mode;
    try {
      libraries.try_emplace(file, file, mode::rtld_now | mode::rtld_local);
    } catch (const std::exception& error) {
      throw Failure(explain_load_error(error.what()));
    }
  }
  return libraries.at(file);
}

std::filesystem::path module_file(std::string_view module) {
  return built_in_plugin_folder().parent_path() / fmt::format("{}.so", module);
}

}  // namespace

void* load_symbol(const std::filesystem::path& file, const char* symbol) {
  const auto absolute = std::filesystem::absolute(file);
  const auto& library = loaded(absolute);
  return library.has(symbol) ? &library.get<char>(symbol) : nullptr;
}

bool has_module(std::string_view module) { return std::filesystem::exists(module_file(module)); }

void* load_module_symbol(std::string_view module, const char* symbol) {
  const auto file = module_file(module);
  try {
    if (void* address = load_symbol(file, symbol)) {
      return address;
    }
    throw Failure(fmt::format("it lacks {}; reinstall genielab", symbol));
  } catch (const Failure& error) {
    throw Failure(fmt::format("{}: {}", file.string(), error.what()));
  }
}

}  // namespace genielab::host
