// Reading objects and labels from files. docs/formats.md describes the formats and the limits.
// A path of "-" is standard input. Every function throws InputError with the file, line and remedy.
#pragma once

#include <cstddef>
#include <filesystem>
#include <string>
#include <string_view>
#include <utility>

#include "io/read_options.hpp"
#include "io/vocabulary.hpp"

namespace genielab::io {

/// At least one object. They are of a kind in `options.accepted` if the file can be read that way,
/// and otherwise of the file's own kind, so that the caller can name the metric that does not fit.
Dataset read_dataset(const std::filesystem::path& file, const ReadOptions& options = {});

/// The same for a file's content. Messages call it `name`.
Dataset parse_dataset(std::string_view bytes, const std::string& name,
                      const ReadOptions& options = {});

/// One label for each of `objects`, in their order. The file has one label a line, a table such as
/// the output of `genielab cluster`, or a .npy array. Rows are matched by id where both sides have
/// ids.
Labels read_labels(const std::filesystem::path& file, const Objects& objects);

/// Two label files about the same objects, both in the order of the first.
std::pair<Labels, Labels> read_label_pair(const std::filesystem::path& first,
                                          const std::filesystem::path& second);

/// For messages: the path as given, or "standard input".
std::string display_name(const std::filesystem::path& file);

/// A file's text in UTF-8, for configs and the like: unzipped, decoded, with no byte-order mark.
/// Refuses a file of more than `size_limit` bytes.
std::string read_text(const std::filesystem::path& file, std::size_t size_limit);

}  // namespace genielab::io
