#include "io/cache.hpp"

#include <fmt/format.h>
#include <netinet/in.h>
#include <sys/socket.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <chrono>
#include <cstddef>
#include <fstream>
#include <string>
#include <string_view>
#include <thread>
#include <utility>
#include <vector>

#include "host/library.hpp"
#include "io/sha256.hpp"
#include "reading.hpp"

namespace genielab::io {
namespace {

/// FIPS 180-2, appendix B.1.
constexpr const char* digest_of_abc =
    "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad";

std::string response(std::string_view status, std::string_view body = "",
                     std::string_view headers = "") {
  return fmt::format("HTTP/1.1 {}\r\nConnection: close\r\n{}Content-Length: {}\r\n\r\n{}", status,
                     headers, body.size(), body);
}

/// Answers each request on the loopback interface with the next response. An empty one stalls.
class Server {
 public:
  explicit Server(std::vector<std::string> responses) : responses_(std::move(responses)) {
    setenv("no_proxy", "*", 1);
    sockaddr_in address{AF_INET, 0, {htonl(INADDR_LOOPBACK)}};
    socklen_t size = sizeof address;
    REQUIRE(bind(listener_, reinterpret_cast<sockaddr*>(&address), size) == 0);
    REQUIRE(listen(listener_, 8) == 0);
    getsockname(listener_, reinterpret_cast<sockaddr*>(&address), &size);
    port_ = ntohs(address.sin_port);
    thread_ = std::thread([this] { serve(); });
  }
  Server(const Server&) = delete;
  Server& operator=(const Server&) = delete;
  ~Server() {
    shutdown(listener_, SHUT_RDWR);
    thread_.join();
    close(listener_);
  }

  RemoteFile file() const {
    return {"abc.txt", fmt::format("http://127.0.0.1:{}/abc.txt", port_), digest_of_abc};
  }
  std::size_t requests() const { return requests_; }

 private:
  void serve() {
    for (int client = 0; (client = accept(listener_, nullptr, nullptr)) >= 0; close(client)) {
      const std::string& answer =
          responses_[std::min<std::size_t>(requests_++, responses_.size() - 1)];
      char request[4096];
      while (recv(client, request, sizeof request, 0) > 0 && answer.empty()) {
      }
      send(client, answer.data(), answer.size(), MSG_NOSIGNAL);
    }
  }

  std::vector<std::string> responses_;
  int listener_ = socket(AF_INET, SOCK_STREAM, 0);
  int port_ = 0;
  std::atomic<std::size_t> requests_ = 0;
  std::thread thread_;
};

DataCache cache_in(const Scratch& scratch) {
  const auto load = [] {
    return reinterpret_cast<DownloadFunction*>(
        host::load_symbol(GENIELAB_DOWNLOAD_MODULE, download_symbol));
  };
  return {scratch / "", scratch / "cache", load, nullptr, {.pause = std::chrono::milliseconds(1)}};
}

std::string fetched(const DataCache& cache, const RemoteFile& file) {
  return result_or_error([&] { return read_text(cache.fetch(file), 100); });
}

TEST_CASE("SHA-256 meets the standard's examples") {
  const Scratch scratch;
  CHECK(sha256_of("abc") == digest_of_abc);
  CHECK(sha256_of_file(scratch.with("a", std::string(1'000'000, 'a'))) ==
        "cdc76e5c9914fb9281a1c7e284d73e67f1809a48a497200e046d39ccc7112cd0");
}

TEST_CASE("a file in the data folder is used without a download, if its digest is right") {
  const Scratch scratch;
  const Server server({response("200 OK", "abc")});
  scratch.with("abc.txt", "abc");
  CHECK(cache_in(scratch).fetch(server.file()) == scratch / "abc.txt");
  scratch.with("abc.txt", "abd");
  CHECK(has(fetched(cache_in(scratch), server.file()), "has the SHA-256"));
  CHECK(server.requests() == 0);
}

TEST_CASE("a download follows redirects and happens once, or again if the copy is damaged") {
  const Scratch scratch;
  const Server server(
      {response("302 Found", "moved", "Location: /there\r\n"), response("200 OK", "abc")});
  const DataCache cache = cache_in(scratch);
  CHECK_FALSE(cache.find(server.file()));
  CHECK(fetched(cache, server.file()) == "abc");
  std::ofstream(cache.fetch(server.file())) << "damaged";
  CHECK(server.requests() == 2);
  CHECK(fetched(cache, server.file()) == "abc");
  CHECK(server.requests() == 3);
}

TEST_CASE("a download is tried again after a server's error, a broken transfer or a stall") {
  const Scratch scratch;
  const std::string whole = response("200 OK", "abc");
  const Server server({response("503 Busy"), whole.substr(0, whole.size() - 1), "", whole});
  DataCache cache = cache_in(scratch);
  cache.limits.attempts = 4;
  cache.limits.patience = std::chrono::seconds(1);
  CHECK(fetched(cache, server.file()) == "abc");
  CHECK(server.requests() == 4);
  CHECK(scratch.file_count() == 1);
}

TEST_CASE("a failed download names the cause and the flag, and leaves nothing behind") {
  struct Case {
    std::string answer;
    const char* cause;
    std::size_t requests;
  };
  for (const Case& each : std::vector<Case>{
           {response("404 Not Found"), "404", 1},
           {response("500 Broken"), "500", 3},
           {response("200 OK", "abd"), "SHA-256", 1},
           {response("200 OK", "more than ten"), "limit of 10 bytes", 1},
           {"HTTP/1.0 200 OK\r\n\r\nmore than ten", "limit of 10 bytes", 1},
           {response("302 Found", "", "Location: /again\r\n"), "redirects", 11},
       }) {
    const Scratch scratch;
    const Server server({each.answer});
    DataCache cache = cache_in(scratch);
    cache.limits.bytes = 10;
    const std::string error = fetched(cache, server.file());
    CHECK_MESSAGE((has(error, each.cause) && has(error, "--data-dir")), error);
    CHECK(server.requests() == each.requests);
    CHECK(scratch.file_count() == 0);
  }
}

TEST_CASE("only http and https are fetched, also after a redirect") {
  const Scratch scratch;
  const std::string local = "file://" + scratch.with("local", "abc").string();
  CHECK(has(fetched(cache_in(scratch), {"a", local, digest_of_abc}), "must start with https://"));
  const Server server({response("302 Found", "", "Location: " + local + "\r\n")});
  CHECK(has(fetched(cache_in(scratch), server.file()), "error: cannot download"));
}

TEST_CASE("without a network the message says which repository to clone") {
  const Scratch scratch;
  DataCache cache = cache_in(scratch);
  cache.load_download = []() -> DownloadFunction* {
    return [](const Transfer&, DownloadResult& result) { result = {"no network"}; };
  };
  const std::string error =
      fetched(cache, {"a", "https://raw.githubusercontent.com/owner/sets/1234/a", digest_of_abc});
  CHECK(has(error, "git clone https://github.com/owner/sets`"));
  CHECK(has(error, "--data-dir sets"));
}

}  // namespace
}  // namespace genielab::io
