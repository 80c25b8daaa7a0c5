// The interface of the module download.so, which keeps libcurl out of the program's start-up.
#pragma once

#include <chrono>
#include <cstdint>
#include <functional>
#include <string>
#include <string_view>

namespace genielab::io {

struct DownloadLimits {
  std::uint64_t bytes = std::uint64_t{16} << 30;
  /// To connect, and for a transfer that has stalled.
  std::chrono::seconds patience{20};
  int attempts = 3;
  /// Before the second attempt. It doubles each time.
  std::chrono::milliseconds pause{500};
};

struct DownloadResult {
  /// Empty on success.
  std::string error;
  /// Whether another attempt may do better.
  bool transient = false;
};

struct Transfer {
  /// http or https.
  std::string url;
  DownloadLimits limits;
  /// Gets the file piece by piece. What it throws is passed on.
  std::function<void(std::string_view)> receive;
};

/// One attempt. It leaves `result` alone if all goes well.
using DownloadFunction = void(const Transfer& transfer, DownloadResult& result);

/// For host::module_function<DownloadFunction>.
inline constexpr const char* download_module = "download";
inline constexpr const char* download_symbol = "genielab_download_function";

}  // namespace genielab::io
