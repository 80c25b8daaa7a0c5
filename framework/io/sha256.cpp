#include "io/sha256.hpp"

#include <fmt/format.h>
#include <openssl/evp.h>

#include <array>
#include <cstddef>
#include <filesystem>
#include <memory>
#include <string>
#include <string_view>

#include "io/source.hpp"
#include "objects/errors.hpp"

namespace genielab::io {
namespace {

constexpr std::size_t digest_bytes = 32;

void check_openssl(int status) {
  if (status != 1) {
    throw Failure("OpenSSL cannot compute a SHA-256; check its installation and OPENSSL_CONF");
  }
}

}  // namespace

Sha256::Sha256() : context_(EVP_MD_CTX_new(), EVP_MD_CTX_free) {
  check_openssl(context_ ? EVP_DigestInit_ex(context_.get(), EVP_sha256(), nullptr) : 0);
}

void Sha256::add(std::string_view bytes) {
  check_openssl(EVP_DigestUpdate(context_.get(), bytes.data(), bytes.size()));
}

std::string Sha256::finish() {
  std::array<unsigned char, digest_bytes> digest{};
  check_openssl(EVP_DigestFinal_ex(context_.get(), digest.data(), nullptr));
  std::string digits;
  for (const unsigned char byte : digest) {
    digits += fmt::format("{:02x}", byte);
  }
  return digits;
}

std::string sha256_of(std::string_view bytes) {
  Sha256 digest;
  digest.add(bytes);
  return digest.finish();
}

std::string sha256_of_file(const std::filesystem::path& file) {
  const std::unique_ptr<Source> source = open_file(file);
  Sha256 digest;
  std::string piece(Source::piece_size, 0);
  while (const std::size_t count = source->read(piece)) {
    digest.add({piece.data(), count});
  }
  return digest.finish();
}

bool is_sha256(std::string_view text) {
  return text.size() == 2 * digest_bytes &&
         text.find_first_not_of("0123456789abcdefABCDEF") == std::string_view::npos;
}

}  // namespace genielab::io
