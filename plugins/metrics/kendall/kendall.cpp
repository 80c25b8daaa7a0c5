// The number of pairs of items that two rankings put in opposite orders. A pair that only one of
// them ties counts a half, which keeps the triangle inequality. O(m log m) for m items.
#include <algorithm>
#include <cstdint>
#include <genielab/plugin.hpp>
#include <numeric>
#include <vector>

namespace {

using Numbers = std::vector<std::uint32_t>;

/// Items and places are both numbered from 0, and tied items share a place.
struct Ranking {
  Numbers names;  ///< by item, rising; empty if the row gave places
  Numbers place_of;
  Numbers best_first;
  std::uint64_t tied_pairs = 0;
};

/// How many items have been seen at each place, in a Fenwick tree.
class PlaceCounts {
 public:
  void reset(std::size_t places) { tree_.assign(places + 1, 0); }

  void add(std::uint32_t place) {
    for (std::size_t node = place + 1; node < tree_.size(); node += node & -node) {
      ++tree_[node];
    }
  }

  std::uint64_t before(std::uint32_t place) const {
    std::uint64_t count = 0;
    for (std::size_t node = place; node > 0; node &= node - 1) {
      count += tree_[node];
    }
    return count;
  }

 private:
  Numbers tree_;
};

Numbers positions_by_value(genielab::Sequence row) {
  Numbers positions(row.size());
  std::iota(positions.begin(), positions.end(), 0);
  std::sort(positions.begin(), positions.end(), [&](auto a, auto b) { return row[a] < row[b]; });
  return positions;
}

Ranking ranking_from_list(genielab::Sequence row) {
  Ranking ranking{Numbers(row.size()), positions_by_value(row), Numbers(row.size())};
  for (std::uint32_t item = 0; item < row.size(); ++item) {
    ranking.names[item] = row[ranking.place_of[item]];
    ranking.best_first[ranking.place_of[item]] = item;
  }
  if (std::adjacent_find(ranking.names.begin(), ranking.names.end()) != ranking.names.end()) {
    throw genielab::bad_input(
        "an item is listed twice; if the numbers are the items' places, use kendall:places=true");
  }
  return ranking;
}

Ranking ranking_from_places(genielab::Sequence row) {
  Ranking ranking{{}, Numbers(row.size()), positions_by_value(row)};
  std::uint32_t place = 0;
  for (std::uint32_t position = 0; position < row.size(); ++position) {
    const std::uint32_t item = ranking.best_first[position];
    if (row[item] != row[ranking.best_first[place]]) {
      place = position;
    }
    ranking.place_of[item] = place;
    ranking.tied_pairs += position - place;
  }
  return ranking;
}

struct Kendall {
  static constexpr auto name = "kendall";
  static constexpr auto summary = "Pairs of items that two rankings put in opposite orders";

  bool places = false;

  void parameters(genielab::Parameters& declare) {
    declare("places", places,
            "a row gives each item's place and may have ties, instead of listing items best first");
  }

  genielab::Properties properties() const { return {.triangle_inequality = true, .tolerance = 0}; }

  Ranking prepare(genielab::Sequence row) const {
    return places ? ranking_from_places(row) : ranking_from_list(row);
  }

  /// Goes through the items in a's order, and asks where b has put those that a put earlier.
  double operator()(const Ranking& a, const Ranking& b, double bound) const {
    const std::size_t items = a.place_of.size();
    if (b.place_of.size() != items || a.names != b.names) {
      throw genielab::bad_input(
          "they do not rank the same items; complete the rankings, or use the metric dinu");
    }
    thread_local PlaceCounts earlier;
    earlier.reset(items);
    std::uint64_t opposite = 0;
    std::uint64_t tied_only_in_b = 0;
    std::size_t added = 0;
    for (const std::uint32_t item : a.best_first) {
      while (added < a.place_of[item]) {
        earlier.add(b.place_of[a.best_first[added++]]);
      }
      const std::uint64_t not_after = earlier.before(b.place_of[item] + 1);
      opposite += added - not_after;
      if (static_cast<double>(opposite) > bound) {
        return static_cast<double>(opposite);
      }
      if (b.tied_pairs > 0) {
        tied_only_in_b += not_after - earlier.before(b.place_of[item]);
      }
    }
    const std::uint64_t tied_in_both = b.tied_pairs - tied_only_in_b;
    const std::uint64_t tied_only_in_a = a.tied_pairs - tied_in_both;
    return static_cast<double>(2 * opposite + tied_only_in_a + tied_only_in_b) / 2;
  }
};

}  // namespace

GENIELAB_EXPORT(Kendall)
