#include "io/download.hpp"

#include <curl/curl.h>
#include <unistd.h>

#include <array>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <exception>
#include <functional>
#include <memory>
#include <string>
#include <string_view>

namespace genielab::io {
namespace {

struct Receiver {
  const std::function<void(std::string_view)>& receive;
  std::uint64_t room;
  bool overflowed = false;
  /// An exception must not unwind through libcurl.
  std::exception_ptr thrown;
};

std::size_t on_bytes(char* bytes, std::size_t /*one*/, std::size_t count, void* state) {
  auto& receiver = *static_cast<Receiver*>(state);
  if (count > receiver.room) {
    receiver.overflowed = true;
    return 0;
  }
  receiver.room -= count;
  try {
    receiver.receive({bytes, count});
  } catch (...) {
    receiver.thrown = std::current_exception();
    return 0;
  }
  return count;
}

void set_limits(CURL* curl, const DownloadLimits& limits) {
#if LIBCURL_VERSION_NUM >= 0x075500
  curl_easy_setopt(curl, CURLOPT_PROTOCOLS_STR, "http,https");
#else
  curl_easy_setopt(curl, CURLOPT_PROTOCOLS, long{CURLPROTO_HTTP | CURLPROTO_HTTPS});
#endif
  const long patience = limits.patience.count();
  curl_easy_setopt(curl, CURLOPT_FOLLOWLOCATION, 1L);
  curl_easy_setopt(curl, CURLOPT_MAXREDIRS, 10L);
  curl_easy_setopt(curl, CURLOPT_CONNECTTIMEOUT, patience);
  curl_easy_setopt(curl, CURLOPT_LOW_SPEED_TIME, patience);
  curl_easy_setopt(curl, CURLOPT_LOW_SPEED_LIMIT, 100L);
  curl_easy_setopt(curl, CURLOPT_MAXFILESIZE_LARGE, static_cast<curl_off_t>(limits.bytes));
}

/// Null unless it is set and not empty.
const char* variable(const char* name) {
  const char* value = std::getenv(name);
  return value != nullptr && *value != 0 ? value : nullptr;
}

/// libcurl knows only the place of the system that it was built on, and a wheel takes it to others.
/// Null if there is none.
const char* system_certificates([[maybe_unused]] CURL* curl) {
  const char* built_in = nullptr;
#if LIBCURL_VERSION_NUM >= 0x075400
  curl_easy_getinfo(curl, CURLINFO_CAINFO, &built_in);
#endif
  for (const char* file : {built_in, "/etc/ssl/certs/ca-certificates.crt",       // Debian, Arch
                           "/etc/pki/tls/certs/ca-bundle.crt",                   // Red Hat
                           "/etc/pki/ca-trust/extracted/pem/tls-ca-bundle.pem",  // Fedora
                           "/etc/ssl/ca-bundle.pem",                             // SUSE
                           "/etc/ssl/cert.pem"}) {
    if (file != nullptr && access(file, R_OK) == 0) {
      return file;
    }
  }
  return nullptr;
}

/// The variables are OpenSSL's, which libcurl itself does not read.
void set_certificates(CURL* curl) {
  const char* file = variable("SSL_CERT_FILE");
  curl_easy_setopt(curl, CURLOPT_CAINFO, file != nullptr ? file : system_certificates(curl));
  if (const char* folder = variable("SSL_CERT_DIR")) {
    curl_easy_setopt(curl, CURLOPT_CAPATH, folder);
  }
}

bool is_transient(CURLcode code, long status) {
  switch (code) {
    case CURLE_HTTP_RETURNED_ERROR:
      return status == 408 || status == 429 || status >= 500;
    case CURLE_COULDNT_CONNECT:
    case CURLE_GOT_NOTHING:
    case CURLE_HTTP2_STREAM:
    case CURLE_OPERATION_TIMEDOUT:
    case CURLE_PARTIAL_FILE:
    case CURLE_RECV_ERROR:
    case CURLE_SEND_ERROR:
    case CURLE_SSL_CONNECT_ERROR:
      return true;
    default:
      return false;
  }
}

}  // namespace

extern "C" [[gnu::visibility("default")]] void genielab_download_function(const Transfer& transfer,
                                                                          DownloadResult& result) {
  static const CURLcode started = curl_global_init(CURL_GLOBAL_DEFAULT);
  const std::unique_ptr<CURL, void (*)(CURL*)> curl(curl_easy_init(), curl_easy_cleanup);
  if (started != CURLE_OK || !curl) {
    result = {"libcurl does not start"};
    return;
  }
  Receiver receiver{transfer.receive, transfer.limits.bytes};
  std::array<char, CURL_ERROR_SIZE> detail{};
  set_limits(curl.get(), transfer.limits);
  set_certificates(curl.get());
  curl_easy_setopt(curl.get(), CURLOPT_URL, transfer.url.c_str());
  curl_easy_setopt(curl.get(), CURLOPT_USERAGENT, "genielab");
  curl_easy_setopt(curl.get(), CURLOPT_NOSIGNAL, 1L);
  curl_easy_setopt(curl.get(), CURLOPT_FAILONERROR, 1L);
  curl_easy_setopt(curl.get(), CURLOPT_ERRORBUFFER, detail.data());
  curl_easy_setopt(curl.get(), CURLOPT_WRITEFUNCTION, on_bytes);
  curl_easy_setopt(curl.get(), CURLOPT_WRITEDATA, &receiver);

  const CURLcode code = curl_easy_perform(curl.get());
  if (receiver.thrown) {
    std::rethrow_exception(receiver.thrown);
  }
  long status = 0;
  curl_easy_getinfo(curl.get(), CURLINFO_RESPONSE_CODE, &status);
  if (receiver.overflowed || code == CURLE_FILESIZE_EXCEEDED) {
    result = {"it is larger than the limit of " + std::to_string(transfer.limits.bytes) + " bytes"};
  } else if (code != CURLE_OK) {
    result = {detail[0] != 0 ? detail.data() : curl_easy_strerror(code),
              is_transient(code, status)};
  }
  if (code == CURLE_PEER_FAILED_VERIFICATION || code == CURLE_SSL_CACERT_BADFILE) {
    result.error += " (SSL_CERT_FILE can name the certificates to trust)";
  }
}

}  // namespace genielab::io
