#include "cli/environment.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "cli/progress.hpp"
#include "objects/errors.hpp"

namespace genielab::cli {

Option EnvironmentFlags::threads_option() {
  return {"--threads", "N", "Threads to use; default: one for each processor", &threads};
}

Option EnvironmentFlags::plugin_dir_option() {
  return {"--plugin-dir", "DIR", "Also load the plugins in this folder; may be repeated",
          &plugin_dirs};
}

unsigned EnvironmentFlags::thread_count() const {
  constexpr unsigned limit = host::ThreadPool::thread_limit;
  if (threads && (*threads < 1 || *threads > limit)) {
    throw InputError(fmt::format("--threads must be from 1 to {}, not {}", limit, *threads));
  }
  return threads.value_or(0);
}

host::Registry EnvironmentFlags::load_registry() const {
  const std::vector<std::filesystem::path> extra(plugin_dirs.begin(), plugin_dirs.end());
  host::Registry registry(host::plugin_search_path(extra));
  for (const std::string& warning : registry.warnings(extra)) {
    warn(warning);
  }
  return registry;
}

void note(std::string_view line) {
  Progress::print_above(
      objects::respell(line, [](std::string_view setting, std::string_view value) {
        std::string flag = fmt::format("{}{}", setting.size() == 1 ? "-" : "--", setting);
        std::replace(flag.begin(), flag.end(), '_', '-');
        const char* const quote = value.find('"') != std::string_view::npos ? "'" : "";
        return value.empty() ? flag : fmt::format("{0} {1}{2}{1}", flag, quote, value);
      }));
}

void warn(std::string_view line) { note(fmt::format("warning: {}", line)); }

void print_error(std::string_view line) { note(fmt::format("error: {}", line)); }

}  // namespace genielab::cli
