// `genielab plugins new`: a folder with a working plugin, from share/genielab/templates.
#pragma once

#include <string>
#include <string_view>

namespace genielab::authoring {

/// Makes the folder `name` in the working directory, and returns what to do next. `kind` is
/// metric, inequity (or index), mst (or strategy), tree-method or method. Throws InputError or
/// Failure, and then leaves nothing behind.
std::string start_plugin(std::string_view kind, const std::string& name);

}  // namespace genielab::authoring
