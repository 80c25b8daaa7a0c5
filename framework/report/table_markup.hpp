// Tables for documents, with the best cells in bold.
#pragma once

#include <string>

#include "report/table.hpp"

namespace genielab::report {

/// In GitHub's Markdown, with the title and the notes.
std::string table_as_markdown(const Table& table);

/// A file that compiles by itself and can also be \input into a document, where it needs no
/// package. A table too large for a page is split into several.
std::string table_as_latex(const Table& table);

}  // namespace genielab::report
