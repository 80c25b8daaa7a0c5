// The symbols that occur in a collection of sequences, numbered from 0 without gaps.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <genielab/plugin/objects.hpp>
#include <genielab/plugin/services.hpp>
#include <span>
#include <unordered_map>
#include <vector>

namespace genielab::metrics {

class Alphabet {
 public:
  /// The codes rise with the symbols.
  Alphabet(Objects objects, PairProgress progress) {
    std::size_t letters = 0;
    for (Rank rank = 0; rank < objects.count(); ++rank) {
      letters += objects.get<Sequence>(rank).size();
    }
    const std::size_t table_limit = std::max<std::size_t>(letters, 1 << 16);
    for (Rank rank = 0; rank < objects.count(); ++rank) {
      progress();
      for (const std::uint32_t symbol : objects.get<Sequence>(rank)) {
        if (symbol < table_.size()) [[likely]] {
          table_[symbol] = 0;
        } else if (symbol < table_limit) {
          table_.resize(std::size_t{symbol} + 1, absent);
          table_[symbol] = 0;
        } else {
          beyond_.try_emplace(symbol, 0);
        }
      }
    }
    number();
  }

  std::size_t size() const { return symbols_.size(); }

  /// By code.
  std::span<const std::uint32_t> symbols() const { return symbols_; }

  bool has(std::uint32_t symbol) const {
    return symbol < table_.size() ? table_[symbol] != absent : beyond_.contains(symbol);
  }

  /// The alphabet must have the symbol.
  std::uint32_t code(std::uint32_t symbol) const {
    if (symbol < table_.size()) [[likely]] {
      return table_[symbol];
    }
    return beyond_.find(symbol)->second;
  }

  void encode(std::span<const std::uint32_t> symbols, std::uint32_t* codes) const {
    if (beyond_.empty()) [[likely]] {
      std::ranges::transform(symbols, codes, [table = table_.data()](auto s) { return table[s]; });
    } else {
      std::ranges::transform(symbols, codes, [&](std::uint32_t symbol) { return code(symbol); });
    }
  }

  /// Gives the symbol the next code, unless it has one.
  void add(std::uint32_t symbol) {
    if (!has(symbol)) {
      assign_code(symbol);
    }
  }

 private:
  static constexpr std::uint32_t absent = ~std::uint32_t{0};

  void assign_code(std::uint32_t symbol) {
    (symbol < table_.size() ? table_[symbol] : beyond_[symbol]) = symbols_.size();
    symbols_.push_back(symbol);
  }

  void number() {
    for (std::uint32_t symbol = 0; symbol < table_.size(); ++symbol) {
      if (table_[symbol] != absent) {
        assign_code(symbol);
      }
    }
    std::vector<std::uint32_t> large;
    large.reserve(beyond_.size());
    for (const auto& entry : beyond_) {
      large.push_back(entry.first);
    }
    std::sort(large.begin(), large.end());
    for (const std::uint32_t symbol : large) {
      assign_code(symbol);
    }
  }

  std::vector<std::uint32_t> symbols_;
  std::vector<std::uint32_t> table_;  ///< by symbol, for as far as it does not outgrow the text
  std::unordered_map<std::uint32_t, std::uint32_t> beyond_;
};

}  // namespace genielab::metrics
