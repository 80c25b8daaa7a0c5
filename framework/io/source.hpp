// Streams of bytes: from a file, a pipe or memory, and unzipped on the way.
#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>

namespace genielab::io {

/// Reading throws InputError.
class Source {
 public:
  /// Large enough to make system calls rare, small enough to stay in the cache.
  static constexpr std::size_t piece_size = std::size_t{128} << 10;

  explicit Source(std::string name) : name_(std::move(name)) {}
  Source(const Source&) = delete;
  Source& operator=(const Source&) = delete;
  virtual ~Source() = default;

  /// For messages.
  const std::string& name() const { return name_; }

  /// Returns the number of bytes, which falls short of the room only at the end.
  std::size_t read(std::span<char> room);

  /// Looks ahead without consuming anything.
  std::string peek(std::size_t count);
  bool starts_with(std::string_view bytes) { return peek(bytes.size()) == bytes; }

  /// How many bytes are left, where that is known in advance.
  std::optional<std::uint64_t> remaining() const;

 private:
  /// At least one byte, or none at the end.
  virtual std::size_t produce(std::span<char> room) = 0;
  virtual std::optional<std::uint64_t> unproduced() const { return std::nullopt; }

  std::string name_;
  std::string ahead_;
};

/// "-" is standard input.
std::unique_ptr<Source> open_file(const std::filesystem::path& file);

/// The bytes must outlive the source.
std::unique_ptr<Source> open_memory(std::string_view bytes, std::string name);

/// The content of a gzip stream, which may have several members and be padded with zeros. Any other
/// source is passed on.
std::unique_ptr<Source> unzipped(std::unique_ptr<Source> source);

}  // namespace genielab::io
