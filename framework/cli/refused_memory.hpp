#pragma once

#include <atomic>
#include <cstddef>

namespace genielab::cli {

/// The bytes that operator new last failed to find, or 0. A plugin's error does not carry them.
inline std::atomic<std::size_t> last_refused_bytes{0};

}  // namespace genielab::cli
