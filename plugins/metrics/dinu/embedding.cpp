#include "metrics/dinu/embedding.hpp"

#include <algorithm>
#include <limits>
#include <span>
#include <utility>
#include <vector>

#include "metrics/alphabet.hpp"
#include "metrics/whole_numbers.hpp"

namespace genielab::dinu {
namespace {

/// A coordinate is dense if at least one sequence in this many has it.
constexpr std::size_t dense_share = 16;

constexpr std::uint16_t sketch_sum_cap = std::numeric_limits<std::uint16_t>::max();
constexpr std::int64_t sketch_entry_cap = sketch_sum_cap / sketch_size;

}  // namespace

/// Numbers the occurrences by symbol, then by m, and decides where each is stored.
class Embedding::Coordinates {
 public:
  static constexpr std::uint32_t rare = std::numeric_limits<std::uint32_t>::max();

  struct Place {
    std::uint32_t column;  ///< in the dense rows, or `rare`
    std::uint32_t group;   ///< in the sketch
  };

  Coordinates(Objects objects, PairProgress progress)
      : progress_(progress),
        alphabet_(objects, progress),
        starts_(alphabet_.size() + 1),
        seen_(alphabet_.size()) {
    number(objects);
    choose_columns(objects);
    choose_groups();
  }

  std::size_t columns() const { return columns_; }
  std::uint32_t largest_dense_position() const { return largest_dense_position_; }
  Place place(std::uint32_t coordinate) const { return places_[coordinate]; }

  /// Calls visit(coordinate, position) for each symbol.
  template <class Visit>
  void walk(Sequence sequence, Visit visit) {
    walk_occurrences(sequence, [&](std::uint32_t code, std::uint32_t m, std::uint32_t position) {
      visit(starts_[code] + m, position);
    });
  }

 private:
  template <class Visit>
  void walk_occurrences(Sequence sequence, Visit visit) {
    progress_();
    std::uint32_t position = 0;
    for (const std::uint32_t symbol : sequence) {
      const std::uint32_t code = alphabet_.code(symbol);
      visit(code, seen_[code]++, ++position);
    }
    if (seen_.size() <= sequence.size()) {
      std::fill(seen_.begin(), seen_.end(), 0);
      return;
    }
    for (const std::uint32_t symbol : sequence) {
      seen_[alphabet_.code(symbol)] = 0;
    }
  }

  void number(Objects objects) {
    for (Rank rank = 0; rank < objects.count(); ++rank) {
      walk_occurrences(objects.get<Sequence>(rank), [&](auto code, auto m, auto /*position*/) {
        if (m == starts_[code]) {
          ++starts_[code];
        }
      });
    }
    std::size_t count = 0;
    for (std::uint32_t& start : starts_) {
      count += std::exchange(start, count);
    }
    if (count >= rare) {
      throw bad_input("the sequences have over 4e9 different occurrences of symbols; use fewer");
    }
    places_.resize(count);
  }

  void choose_columns(Objects objects) {
    struct Use {
      std::uint32_t holders = 0;
      std::uint32_t largest_position = 0;
    };
    std::vector<Use> uses(places_.size());
    for (Rank rank = 0; rank < objects.count(); ++rank) {
      walk(objects.get<Sequence>(rank), [&](std::uint32_t coordinate, std::uint32_t position) {
        Use& use = uses[coordinate];
        use = {use.holders + 1, std::max(use.largest_position, position)};
      });
    }
    for (std::size_t coordinate = 0; coordinate < uses.size(); ++coordinate) {
      const Use use = uses[coordinate];
      places_[coordinate].column = rare;
      if (use.holders * dense_share >= objects.count()) {
        places_[coordinate].column = columns_++;
        largest_dense_position_ = std::max(largest_dense_position_, use.largest_position);
      }
    }
  }

  /// Any grouping gives a true bound. Here the dense columns are cut evenly, and a symbol's rare
  /// occurrences, which are its last, join the one before.
  void choose_groups() {
    for (std::size_t code = 0; code < alphabet_.size(); ++code) {
      std::uint32_t group = code % sketch_size;
      for (std::size_t coordinate = starts_[code]; coordinate < starts_[code + 1]; ++coordinate) {
        Place& place = places_[coordinate];
        group = place.column == rare ? group : place.column * sketch_size / columns_;
        place.group = group;
      }
    }
  }

  PairProgress progress_;
  metrics::Alphabet alphabet_;
  std::vector<std::uint32_t> starts_;  ///< each symbol's first coordinate
  std::vector<std::uint32_t> seen_;    ///< all zero between walks
  std::vector<Place> places_;
  std::size_t columns_ = 0;
  std::uint32_t largest_dense_position_ = 0;
};

Embedding::Embedding(Objects objects, PairProgress progress) {
  Coordinates coordinates(objects, progress);
  row_size_ = metrics::round_up(coordinates.columns(), row_granule);
  if (coordinates.largest_dense_position() <= std::numeric_limits<std::int16_t>::max()) {
    narrow_rows_.resize(objects.count() * row_size_);
  } else {
    wide_rows_.resize(objects.count() * row_size_);
  }
  std::vector<GroupSums> sums(objects.count());
  for (Rank rank = 0; rank < objects.count(); ++rank) {
    sums[rank] = embed(rank, objects.get<Sequence>(rank), coordinates);
  }
  make_sketches(sums);
}

Embedding::GroupSums Embedding::embed(Rank rank, Sequence sequence, Coordinates& coordinates) {
  GroupSums sums{};
  coordinates.walk(sequence, [&](std::uint32_t coordinate, std::uint32_t position) {
    const auto [column, group] = coordinates.place(coordinate);
    sums[group] += position;
    if (column == Coordinates::rare) {
      rarities_.push_back({coordinate, position});
    } else if (is_narrow()) {
      narrow_rows_[rank * row_size_ + column] = static_cast<std::int16_t>(position);
    } else {
      wide_rows_[rank * row_size_ + column] = position;
    }
  });
  std::sort(rarities_.begin() + rarity_starts_.back(), rarities_.end(),
            [](Rarity a, Rarity b) { return a.coordinate < b.coordinate; });
  rarity_starts_.push_back(rarities_.size());
  totals_.push_back(sequence.size() * (sequence.size() + 1) / 2);
  return sums;
}

/// The unit keeps nine sketches in ten below the cap, so a few long sequences do not blur the rest.
void Embedding::make_sketches(const std::vector<GroupSums>& sums) {
  std::vector<std::int64_t> peaks;
  peaks.reserve(sums.size());
  for (const GroupSums& own : sums) {
    peaks.push_back(*std::max_element(own.begin(), own.end()));
  }
  const auto high = peaks.begin() + peaks.size() * 9 / 10;
  std::nth_element(peaks.begin(), high, peaks.end());
  sketch_unit_ = *high / sketch_entry_cap + 1;
  sketches_.resize(sums.size());
  for (std::size_t rank = 0; rank < sums.size(); ++rank) {
    for (std::size_t group = 0; group < sketch_size; ++group) {
      sketches_[rank][group] = std::min(sums[rank][group] / sketch_unit_, sketch_entry_cap);
    }
  }
}

/// Adding coordinates up, and capping them, can only shrink an L1 distance. Rounding down to the
/// unit u adds at most u - 1 for each group. So u * (sketch distance) <= distance + groups * (u -
/// 1).
std::uint16_t Embedding::sketch_limit(double bound) const {
  const std::int64_t limit = metrics::whole_limit(bound, std::int64_t{1} << 62);
  const std::int64_t rounding = static_cast<std::int64_t>(sketch_size) * (sketch_unit_ - 1);
  return std::min<std::int64_t>((limit + rounding) / sketch_unit_, sketch_sum_cap);
}

std::int64_t overlap(std::span<const Rarity> a, std::span<const Rarity> b) {
  if (a.size() > b.size()) {
    std::swap(a, b);
  }
  std::int64_t sum = 0;
  if (a.size() < b.size() / 16) {  // Searching the longer list beats walking it.
    for (const Rarity rarity : a) {
      const auto match = std::partition_point(
          b.begin(), b.end(), [&](Rarity other) { return other.coordinate < rarity.coordinate; });
      if (match != b.end() && match->coordinate == rarity.coordinate) {
        sum += std::min(rarity.position, match->position);
      }
    }
    return sum;
  }
  for (std::size_t i = 0, j = 0; i < a.size() && j < b.size();) {
    const Rarity left = a[i];
    const Rarity right = b[j];
    sum += left.coordinate == right.coordinate ? std::min(left.position, right.position) : 0;
    i += left.coordinate <= right.coordinate ? 1 : 0;
    j += right.coordinate <= left.coordinate ? 1 : 0;
  }
  return sum;
}

}  // namespace genielab::dinu
