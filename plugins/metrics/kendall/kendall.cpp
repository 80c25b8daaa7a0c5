// The number of pairs of items that two rankings put in opposite orders. A pair that only one of
// them ties counts a half, which keeps the triangle inequality. O(m log m) for m items.
#include <algorithm>
#include <cstdint>
#include <genielab/plugin.hpp>
#include <memory>
#include <numeric>
#include <span>
#include <vector>

namespace {

using genielab::Rank;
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

Ranking ranking_from_list(genielab::Sequence row, Rank rank) {
  Ranking ranking{Numbers(row.size()), positions_by_value(row), Numbers(row.size())};
  for (std::uint32_t item = 0; item < row.size(); ++item) {
    ranking.names[item] = row[ranking.place_of[item]];
    ranking.best_first[ranking.place_of[item]] = item;
  }
  if (std::adjacent_find(ranking.names.begin(), ranking.names.end()) != ranking.names.end()) {
    throw genielab::bad_input(
        "an item is listed twice; if the numbers are the items' places, use kendall:places=true",
        {rank});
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

/// Goes through the items in a's order, and asks where b has put those that a put earlier.
double count_opposites(const Ranking& a, const Ranking& b, double bound) {
  thread_local PlaceCounts earlier;
  earlier.reset(a.place_of.size());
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

class Rankings final : public genielab::Kernel {
 public:
  Rankings(genielab::Objects objects, bool places, genielab::PairProgress progress)
      : progress_(progress) {
    rankings_.reserve(objects.count());
    for (Rank rank = 0; rank < objects.count(); ++rank) {
      progress_();
      const auto row = objects.get<genielab::Sequence>(rank);
      rankings_.push_back(places ? ranking_from_places(row) : ranking_from_list(row, rank));
      Ranking& own = rankings_.back();
      if (own.place_of.size() != rankings_[0].place_of.size() || own.names != rankings_[0].names) {
        throw genielab::bad_input(
            "they do not rank the same items; complete the rankings, or use the metric dinu",
            {0, rank});
      }
      if (rank > 0) {
        own.names = Numbers();
      }
    }
  }

  genielab::Properties properties() const override {
    return {.triangle_inequality = true, .tolerance = 0};
  }

  double distance(Rank a, Rank b) const override { return measure(a, b, genielab::infinity); }

  void distances(Rank from, std::span<const Rank> to, const double* bounds,
                 double* results) const override {
    for (std::size_t i = 0; i < to.size(); ++i) {
      results[i] = measure(from, to[i], bounds != nullptr ? bounds[i] : genielab::infinity);
    }
  }

 private:
  double measure(Rank a, Rank b, double bound) const {
    progress_();
    return count_opposites(rankings_[a], rankings_[b], bound);
  }

  genielab::PairProgress progress_;
  std::vector<Ranking> rankings_;
};

struct Kendall {
  static constexpr auto name = "kendall";
  static constexpr auto summary = "Pairs of items that two rankings put in opposite orders";
  static constexpr auto accepts = GENIELAB_SEQUENCES;
  static constexpr bool in_place = true;

  bool places = false;

  void parameters(genielab::Parameters& declare) {
    declare("places", places,
            "a row gives each item's place and may have ties, instead of listing items best first");
  }

  std::unique_ptr<genielab::Kernel> bind(genielab::Objects objects,
                                         genielab::Services services) const {
    return std::make_unique<Rankings>(objects, places, genielab::PairProgress(services));
  }
};

}  // namespace

GENIELAB_EXPORT(Kendall)
