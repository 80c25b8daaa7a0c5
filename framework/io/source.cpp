#include "io/source.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

#include <algorithm>
#include <cerrno>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <filesystem>
#include <memory>
#include <new>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>

#include "io/limits.hpp"
#include "io/read.hpp"
#include "objects/errors.hpp"
#include "objects/memory.hpp"

namespace genielab::io {
namespace {

class FileSource : public Source {
 public:
  explicit FileSource(const std::filesystem::path& file)
      : Source(display_name(file)),
        descriptor_(file == "-" ? dup(STDIN_FILENO) : open(file.c_str(), O_RDONLY | O_CLOEXEC)) {
    if (descriptor_ < 0) {
      refuse();
    }
  }
  ~FileSource() override { close(descriptor_); }

 private:
  [[noreturn]] void refuse() const {
    throw InputError(
        fmt::format("{}: cannot be read: {}; check the path", name(), std::strerror(errno)));
  }

  std::size_t produce(std::span<char> room) override {
    while (true) {
      const ssize_t count = ::read(descriptor_, room.data(), room.size());
      if (count >= 0) {
        return count;
      }
      if (errno != EINTR) {
        refuse();
      }
    }
  }

  std::optional<std::uint64_t> unproduced() const override {
    struct stat status {};
    if (fstat(descriptor_, &status) != 0 || !S_ISREG(status.st_mode)) {
      return std::nullopt;
    }
    return std::max<off_t>(status.st_size - lseek(descriptor_, 0, SEEK_CUR), 0);
  }

  int descriptor_;
};

class MemorySource : public Source {
 public:
  MemorySource(std::string_view bytes, std::string name) : Source(std::move(name)), rest_(bytes) {}

 private:
  std::size_t produce(std::span<char> room) override {
    const std::size_t count = rest_.copy(room.data(), room.size());
    rest_.remove_prefix(count);
    return count;
  }

  std::optional<std::uint64_t> unproduced() const override { return rest_.size(); }

  std::string_view rest_;
};

class GzipSource : public Source {
 public:
  explicit GzipSource(std::unique_ptr<Source> zipped)
      : Source(zipped->name()), zipped_(std::move(zipped)), piece_(piece_size, 0) {
    constexpr int gzip_only = 16 + MAX_WBITS;
    if (inflateInit2(&stream_, gzip_only) != Z_OK) {
      throw std::bad_alloc();
    }
  }
  ~GzipSource() override { inflateEnd(&stream_); }

 private:
  [[noreturn]] void refuse(std::string_view cause) const {
    throw InputError(fmt::format("{}: the gzip data is {}; copy or fetch it again", name(), cause));
  }

  /// Whether there is more input.
  bool refill() {
    if (stream_.avail_in == 0) {
      stream_.avail_in = zipped_->read(piece_);
      stream_.next_in = reinterpret_cast<Bytef*>(piece_.data());
      bytes_in_ += stream_.avail_in;
    }
    return stream_.avail_in != 0;
  }

  void inflate_some() {
    // Tape drives and some archivers fill the last block with zeros.
    if (between_members_ && *stream_.next_in == 0) {
      ++stream_.next_in;
      --stream_.avail_in;
      return;
    }
    const int status = inflate(&stream_, Z_NO_FLUSH);
    between_members_ = status == Z_STREAM_END;
    if (between_members_) {
      inflateReset(&stream_);
    } else if (status == Z_BUF_ERROR) {
      refuse("cut short");
    } else if (status != Z_OK) {
      refuse(fmt::format("damaged ({})", stream_.msg != nullptr ? stream_.msg : zError(status)));
    }
  }

  std::size_t produce(std::span<char> room) override {
    const std::size_t wanted = std::min(room.size(), piece_size);
    stream_.next_out = reinterpret_cast<Bytef*>(room.data());
    stream_.avail_out = wanted;
    while (stream_.avail_out == wanted && (refill() || !between_members_)) {
      inflate_some();
    }
    bytes_out_ += wanted - stream_.avail_out;
    if (bytes_out_ > std::max(gzip_allowance, bytes_in_ * gzip_ratio_limit)) {
      throw InputError(fmt::format(
          "{}: it unzips to more than {} and {} times its size, which is the limit; if that is "
          "meant, unzip it first",
          name(), objects::size_text(gzip_allowance), gzip_ratio_limit));
    }
    return wanted - stream_.avail_out;
  }

  std::unique_ptr<Source> zipped_;
  std::string piece_;
  z_stream stream_{};
  bool between_members_ = false;
  std::uint64_t bytes_in_ = 0;
  std::uint64_t bytes_out_ = 0;
};

}  // namespace

std::size_t Source::read(std::span<char> room) {
  std::size_t filled = ahead_.copy(room.data(), room.size());
  ahead_.erase(0, filled);
  for (std::size_t count = 1; count != 0 && filled < room.size(); filled += count) {
    count = produce(room.subspan(filled));
  }
  return filled;
}

std::string Source::peek(std::size_t count) {
  std::string start(count, 0);
  start.resize(read(start));
  ahead_.insert(0, start);
  return start;
}

std::optional<std::uint64_t> Source::remaining() const {
  const std::optional<std::uint64_t> rest = unproduced();
  return rest ? std::optional(*rest + ahead_.size()) : std::nullopt;
}

std::unique_ptr<Source> open_file(const std::filesystem::path& file) {
  return std::make_unique<FileSource>(file);
}

std::unique_ptr<Source> open_memory(std::string_view bytes, std::string name) {
  return std::make_unique<MemorySource>(bytes, std::move(name));
}

std::unique_ptr<Source> unzipped(std::unique_ptr<Source> source) {
  if (source->starts_with("\x1f\x8b")) {
    return std::make_unique<GzipSource>(std::move(source));
  }
  return source;
}

std::string display_name(const std::filesystem::path& file) {
  return file == "-" ? "standard input" : file.string();
}

}  // namespace genielab::io
