// The symbols that occur in a collection of sequences, numbered from 0 without gaps.
#pragma once

#include <algorithm>
#include <cstdint>
#include <genielab/plugin/objects.hpp>
#include <vector>

namespace genielab::metrics {

class Alphabet {
 public:
  explicit Alphabet(Objects objects) {
    const genielab_objects& raw = objects.raw();
    const std::span text(raw.symbols + raw.offsets[0], raw.symbols + raw.offsets[raw.count]);
    std::size_t ceiling = 0;
    for (const std::uint32_t symbol : text) {
      ceiling |= symbol;
    }
    if (ceiling < std::max<std::size_t>(text.size(), 1 << 16)) {
      tabulate(text, ceiling);
    } else {
      list(text);
    }
  }

  std::size_t size() const { return size_; }

  /// `symbol` must occur in the collection.
  std::uint32_t code(std::uint32_t symbol) const {
    if (sorted_.empty()) [[likely]] {
      return table_[symbol];
    }
    return std::lower_bound(sorted_.begin(), sorted_.end(), symbol) - sorted_.begin();
  }

 private:
  void tabulate(std::span<const std::uint32_t> text, std::size_t ceiling) {
    table_.resize(ceiling + 1);
    for (const std::uint32_t symbol : text) {
      table_[symbol] = 1;
    }
    for (std::uint32_t& entry : table_) {
      entry = entry != 0 ? size_++ : 0;
    }
  }

  void list(std::span<const std::uint32_t> text) {
    sorted_.assign(text.begin(), text.end());
    std::sort(sorted_.begin(), sorted_.end());
    sorted_.erase(std::unique(sorted_.begin(), sorted_.end()), sorted_.end());
    sorted_.shrink_to_fit();
    size_ = sorted_.size();
  }

  std::size_t size_ = 0;
  std::vector<std::uint32_t> table_;   ///< by symbol, unless that would outgrow the text
  std::vector<std::uint32_t> sorted_;  ///< otherwise
};

}  // namespace genielab::metrics
