// Output files that appear whole or not at all.
#pragma once

#include <filesystem>
#include <memory>
#include <span>
#include <string>
#include <string_view>

namespace genielab::io {

/// Call it before the work starts. Throws InputError if an output cannot be written, is one of the
/// inputs (under any name or link), or is named twice. "-" is standard input or output.
void check_outputs(std::span<const std::filesystem::path> outputs,
                   std::span<const std::filesystem::path> inputs);

enum class Durability {
  /// On the disk before it takes its name, so that it survives a power cut.
  synced,
  /// Survives the death of the process, but a power cut may leave it empty. Costs no wait for the
  /// disk, which suits thousands of small files that can be made again.
  unsynced,
};

class TemporaryFile;

/// Text goes to a temporary file beside the target, which commit() renames; without a commit the
/// target stays as it was. Standard output ("-"), pipes and devices are written directly.
/// Every member throws Failure with the path and the cause.
class OutputFile {
 public:
  explicit OutputFile(std::filesystem::path path, Durability durability = Durability::synced);
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;
  ~OutputFile();

  /// Buffered, so small pieces are cheap.
  void write(std::string_view bytes);
  void commit();

 private:
  void write_through(std::string_view bytes);

  std::filesystem::path path_;
  Durability durability_;
  std::unique_ptr<TemporaryFile> temporary_;
  int descriptor_ = -1;
  std::string buffer_;
};

void write_file(const std::filesystem::path& path, std::string_view bytes,
                Durability durability = Durability::synced);

/// For main(). Ctrl-C, SIGTERM, SIGHUP and SIGPIPE then remove the temporary files and end the
/// process at once, and a write beyond `ulimit -f` is an error like any other.
void remove_temporary_files_on_signals();

}  // namespace genielab::io
