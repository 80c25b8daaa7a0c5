#include "cluster/ranking.hpp"

#include <xxhash.h>

#include <algorithm>
#include <bit>
#include <genielab/plugin/random.hpp>

#include "cluster/key_sort.hpp"

namespace genielab::cluster {
namespace {

static_assert(std::endian::native == std::endian::little, "hashes are of little-endian bytes");

/// What identifies an object: its symbols, its values, or for a matrix its id.
class Content {
 public:
  Content(const objects::Objects& objects, std::uint64_t seed)
      : objects_(objects), seed_(Random(seed).next()) {}

  /// XXH3, whose output is fixed for all time.
  std::uint64_t hash(std::size_t row, std::vector<double>& scratch) const {
    if (objects_.kind == objects::Kind::matrix) {
      const std::string id = objects_.id(row);
      return hash_of(std::span(id));
    }
    if (objects_.kind == objects::Kind::sequences) {
      return hash_of(objects_.symbols_of(row));
    }
    const auto values = objects_.values_of(row);
    scratch.resize(values.size());
    std::transform(values.begin(), values.end(), scratch.begin(),
                   [](double value) { return value + 0.0; });  // -0 equals +0.
    return hash_of(std::span(scratch));
  }

  bool less(std::size_t a, std::size_t b) const {
    if (objects_.kind == objects::Kind::matrix) {
      return std::pair(objects_.id(a), a) < std::pair(objects_.id(b), b);
    }
    if (objects_.kind == objects::Kind::sequences) {
      return span_less(objects_.symbols_of(a), objects_.symbols_of(b));
    }
    return span_less(objects_.values_of(a), objects_.values_of(b));
  }

 private:
  template <class Item>
  std::uint64_t hash_of(std::span<Item> items) const {
    return XXH3_64bits_withSeed(items.data(), items.size_bytes(), seed_);
  }

  template <class Item>
  static bool span_less(std::span<Item> a, std::span<Item> b) {
    return std::lexicographical_compare(a.begin(), a.end(), b.begin(), b.end());
  }

  const objects::Objects& objects_;
  std::uint64_t seed_;
};

}  // namespace

Ranking rank_objects(const objects::Objects& objects, std::uint64_t seed,
                     const host::ThreadPool& pool) {
  const Content content(objects, seed);
  std::vector<SortKey> keys(objects.count);
  pool.for_ranges(objects.count, 1 << 13, [&](std::size_t begin, std::size_t end) {
    std::vector<double> scratch;
    for (std::size_t row = begin; row < end; ++row) {
      keys[row].hi = content.hash(row, scratch);
      keys[row].lo = row;
    }
  });
  sort_keys(keys, pool);

  Ranking ranking{std::vector<std::uint32_t>(keys.size()), std::vector<bool>(keys.size())};
  auto& rows = ranking.rows;
  std::transform(keys.begin(), keys.end(), rows.begin(), [](const SortKey& key) { return key.lo; });

  // Equal hashes nearly always mean equal objects. Content settles the rest.
  const auto less = [&](std::uint32_t a, std::uint32_t b) { return content.less(a, b); };
  for (std::size_t begin = 0, end = 1; begin < keys.size(); begin = end++) {
    while (end < keys.size() && keys[end].hi == keys[begin].hi) {
      ++end;
    }
    if (!std::is_sorted(rows.begin() + begin, rows.begin() + end, less)) {
      std::stable_sort(rows.begin() + begin, rows.begin() + end, less);
    }
    for (std::size_t rank = begin + 1; rank < end; ++rank) {
      ranking.repeats[rank] = !less(rows[rank - 1], rows[rank]);
    }
  }
  return ranking;
}

}  // namespace genielab::cluster
