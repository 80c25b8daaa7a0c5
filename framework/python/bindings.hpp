// The parts of genielab._core. Only the package calls it; genielab/_core.pyi gives its types.
#pragma once

#include <nanobind/nanobind.h>
#include <nanobind/stl/filesystem.h>
#include <nanobind/stl/map.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/variant.h>
#include <nanobind/stl/vector.h>

#include <filesystem>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "host/registry.hpp"

namespace genielab::python {

namespace nb = nanobind;

using Paths = std::vector<std::filesystem::path>;

void bind_engine(nb::module_& module);
void bind_files(nb::module_& module);
void bind_partitions(nb::module_& module);
void bind_square_matrix(nb::module_& module);

/// A byte that is not UTF-8, as in some names of files, becomes the replacement character.
nb::str text_of(std::string_view text);
nb::list texts_of(std::span<const std::string> texts);

/// The same for the engine's words, with its settings spelled as keywords.
nb::str message_of(std::string_view message);

/// Warns `observer` of each library that does not load.
host::Registry load_registry(const Paths& plugin_dirs, nb::handle observer);

}  // namespace genielab::python
