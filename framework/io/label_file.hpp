// A file of labels, before it is matched with the objects.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "io/vocabulary.hpp"

namespace genielab::io {

struct LabelFile {
  std::string name;
  Labels labels;
  /// Empty if the file has none.
  std::vector<std::string> ids;
  /// Whether the first label may be a header, which only the number of objects can settle.
  bool doubtful_header = false;
};

LabelFile read_label_file(const std::filesystem::path& file);

}  // namespace genielab::io
