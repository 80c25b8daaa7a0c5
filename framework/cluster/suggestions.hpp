// The few most plausible numbers of clusters in a hierarchy.
#pragma once

#include <string_view>
#include <vector>

#include "cluster/fitted.hpp"
#include "cluster/hierarchy.hpp"

namespace genielab::cluster {

struct Suggestion {
  std::size_t clusters = 0;
  /// The mean silhouette width, which is high for compact clusters.
  double silhouette = 0;
  /// The height of the next merge over that of the last, which is high for clusters of any shape
  /// with empty space between them.
  double gap = 1;
  /// Which of the two put it on the list: "silhouette", "gap" or "both".
  std::string_view evidence;
};

/// The three highest silhouettes and the two widest gaps, best first, for k from 2 to
/// the lesser of 100 and n / 2. None if nothing speaks for any cut.
std::vector<Suggestion> suggest_cuts(Fitted& fitted, const Hierarchy& hierarchy,
                                     const host::Job& job);

}  // namespace genielab::cluster
