#pragma once

#include "cluster/hierarchy.hpp"
#include "io/output_file.hpp"
#include "objects/objects.hpp"

namespace genielab::report {

/// The hierarchy as a rooted tree in the Newick format, with the objects' ids at the leaves. Each
/// node lies its level height above them. Any depth works.
void write_newick(io::OutputFile& file, const cluster::Hierarchy& hierarchy,
                  const objects::Objects& objects);

}  // namespace genielab::report
