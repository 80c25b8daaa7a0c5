#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <string_view>

#include "experiment/config/config.hpp"
#include "host/registry.hpp"
#include "reading.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace genielab;
  static const std::filesystem::path places[] = {GENIELAB_RELEASE_PLUGINS};
  static const host::Registry registry(places);
  // Without plugins every config would be refused at its first method.
  fuzz::require(!registry.plugins().empty());
  try {
    experiment::parse_config(fuzz::Bytes(data, size).file(), "file", registry);
  } catch (const InputError& error) {
    fuzz::require(std::string_view(error.what()).starts_with("file"));
  }
  return 0;
}
