// SHA-256 digests, as 64 lower-case hexadecimal digits.
#pragma once

#include <filesystem>
#include <memory>
#include <string>
#include <string_view>

struct evp_md_ctx_st;

namespace genielab::io {

/// For bytes that come in pieces.
class Sha256 {
 public:
  Sha256();

  void add(std::string_view bytes);
  /// Call it once, after the last piece.
  std::string finish();

 private:
  std::unique_ptr<evp_md_ctx_st, void (*)(evp_md_ctx_st*)> context_;
};

std::string sha256_of(std::string_view bytes);

/// Of the bytes as they are stored, gzipped or not. Throws InputError.
std::string sha256_of_file(const std::filesystem::path& file);

/// Whether the text is 64 hexadecimal digits, in either case.
bool is_sha256(std::string_view text);

}  // namespace genielab::io
