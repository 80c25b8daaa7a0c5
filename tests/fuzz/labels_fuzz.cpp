#include <sys/mman.h>
#include <unistd.h>

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

#include "io/read.hpp"
#include "reading.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace genielab;
  static const int descriptor = memfd_create("labels", 0);
  static const std::string path = "/proc/self/fd/" + std::to_string(descriptor);
  fuzz::require(ftruncate(descriptor, 0) == 0 &&
                pwrite(descriptor, data, size, 0) == static_cast<ssize_t>(size));
  objects::Objects objects = objects::make_vectors({1, 2, 3}, 1);
  if (size % 2 == 0) {
    objects.ids = {"2", "x", "1"};
  }
  try {
    const auto [first, second] = io::read_label_pair(path, path);
    fuzz::require(!first.classes.empty() && first.classes == second.classes);
    fuzz::require(io::read_labels(path, objects).classes.size() == objects.count);
  } catch (const InputError& error) {
    fuzz::require(std::string_view(error.what()).starts_with(path));
  }
  return 0;
}
