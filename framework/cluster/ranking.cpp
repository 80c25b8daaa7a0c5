#include "cluster/ranking.hpp"

#include <xxhash.h>

#include <algorithm>
#include <bit>
#include <genielab/plugin/random.hpp>

#include "cluster/key_sort.hpp"
#include "objects/errors.hpp"
#include "objects/validation.hpp"

namespace genielab::cluster {
namespace {

static_assert(std::endian::native == std::endian::little, "hashes are of little-endian bytes");

/// What identifies an object: its symbols, its values, or failing those its id.
class Content {
 public:
  Content(const objects::Objects& objects, std::uint64_t seed)
      : objects_(objects), seed_(Random(seed).next()) {}

  /// XXH3, whose output is fixed for all time.
  std::uint64_t hash(std::size_t row, std::vector<double>& scratch) const {
    if (goes_by_ids()) {
      const std::string name = id(row);
      return hash_of(std::span(name));
    }
    if (objects_.kind == objects::Kind::sequences) {
      return hash_of(objects_.symbols_of(row));
    }
    objects_.visit_row(row, [&](auto values) {
      scratch.resize(values.size());
      std::transform(values.begin(), values.end(), scratch.begin(),
                     [](double value) { return value + 0.0; });  // -0 equals +0.
    });
    return hash_of(std::span(scratch));
  }

  bool less(std::size_t a, std::size_t b) const {
    if (goes_by_ids()) {
      return std::pair(id(a), a) < std::pair(id(b), b);
    }
    if (objects_.kind == objects::Kind::sequences) {
      return span_less(objects_.symbols_of(a), objects_.symbols_of(b));
    }
    return std::visit(
        [&](auto all) { return span_less(objects_.row_in(all, a), objects_.row_in(all, b)); },
        objects_.numbers());
  }

 private:
  bool goes_by_ids() const {
    return objects_.kind == objects::Kind::matrix || objects_.kind == objects::Kind::opaque;
  }

  /// As in a file, so that a program gets the same ranks.
  std::string id(std::size_t row) const {
    return objects_.ids.empty() ? std::to_string(row + 1) : objects_.ids[row];
  }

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

std::vector<Rank> Ranking::first_copies() const {
  std::vector<Rank> firsts;
  firsts.reserve(distinct + 1);
  for (Rank rank = 0; rank <= rows.size(); ++rank) {
    if (rank == rows.size() || repeats[rank] == 0) {
      firsts.push_back(rank);
    }
  }
  return firsts;
}

std::vector<std::uint32_t> Ranking::distinct_rows() const {
  std::vector<std::uint32_t> firsts = first_copies();
  firsts.pop_back();
  for (std::uint32_t& entry : firsts) {
    entry = rows[entry];
  }
  return firsts;
}

std::optional<std::uint32_t> find_equal(const objects::Objects& objects, const Ranking& ranking,
                                        std::uint64_t seed, std::size_t row) {
  const Content content(objects, seed);
  std::vector<double> scratch;
  const std::uint64_t hash = content.hash(row, scratch);
  const auto found =
      std::partition_point(ranking.rows.begin(), ranking.rows.end(), [&](std::uint32_t ranked) {
        const std::uint64_t other = content.hash(ranked, scratch);
        return other != hash ? other < hash : content.less(ranked, row);
      });
  const bool is_equal =
      found != ranking.rows.end() && !content.less(*found, row) && !content.less(row, *found);
  return is_equal ? std::optional(*found) : std::nullopt;
}

Ranking rank_objects(const objects::Objects& objects, std::uint64_t seed, const host::Job& job) {
  objects::validate_count(objects.count);
  const Content content(objects, seed);
  std::vector<keys::Key> keys(objects.count);
  const std::size_t row_size = (objects.value_count() + objects.symbols.size()) / objects.count;
  const std::size_t grain = std::clamp<std::size_t>((1 << 20) / (row_size + 1), 1, 1 << 13);
  // The first fault is the one to report, whichever thread finds one first.
  std::vector<std::exception_ptr> faults((objects.count + grain - 1) / grain);
  job.for_ranges(objects.count, grain, [&](std::size_t begin, std::size_t end) {
    try {
      objects::validate_rows(objects, begin, end);
    } catch (const InputError&) {
      faults[begin / grain] = std::current_exception();
    }
    std::vector<double> scratch;
    for (std::size_t row = begin; row < end; ++row) {
      keys[row].hi = content.hash(row, scratch);
      keys[row].lo = row;
    }
  });
  for (const std::exception_ptr& fault : faults) {
    if (fault) {
      std::rethrow_exception(fault);
    }
  }
  sort_keys(keys, job);

  Ranking ranking{std::vector<std::uint32_t>(keys.size()), std::vector<std::uint8_t>(keys.size()),
                  keys.size()};
  auto& rows = ranking.rows;
  std::transform(keys.begin(), keys.end(), rows.begin(), [](const auto& key) { return key.lo; });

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
      ranking.repeats[rank] = less(rows[rank - 1], rows[rank]) ? 0 : 1;
      ranking.distinct -= ranking.repeats[rank];
    }
  }
  return ranking;
}

}  // namespace genielab::cluster
