// How well a partition agrees with a reference:
//
//   const Contingency table(reference, found);
//   const double value = all_scores().front().of(table);
#pragma once

#include <span>
#include <string_view>

#include "cluster/contingency.hpp"

namespace genielab::cluster {

/// Higher is better. Identical partitions score 1, also if both are one cluster or all singletons.
/// The order of the objects and the names of the clusters change no bit of the value.
struct Score {
  std::string_view name;   ///< as in configs and column headers
  std::string_view title;  ///< as in a caption
  double (*of)(const Contingency& table);
  /// If so, its last bit rests on the C library.
  bool takes_logarithms = false;
};

/// fm, ari, ami, nmi and nca, in that order.
std::span<const Score> all_scores();

}  // namespace genielab::cluster
