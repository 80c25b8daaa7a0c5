#pragma once

#include "cluster/hierarchy.hpp"
#include "data/objects.hpp"
#include "data/output_file.hpp"

namespace genielab::report {

/// The hierarchy as a rooted tree in the Newick format, with the objects' ids at the leaves. Each
/// node lies its level height above them. Any depth works.
void write_newick(data::OutputFile& file, const cluster::Hierarchy& hierarchy,
                  const data::Objects& objects);

}  // namespace genielab::report
