// 1 - |A and B| / |A or B|, and 0 between two empty sets. The set of a vector or a bit string is
// the positions that are not zero; that of any other sequence is its symbols.
#include <algorithm>
#include <cstdint>
#include <genielab/plugin.hpp>
#include <memory>
#include <span>
#include <unordered_map>
#include <vector>

namespace {

using genielab::Rank;
using Set = std::vector<std::uint32_t>;

template <class Value>
Set positions_other_than(Value zero, std::span<const Value> values) {
  Set set;
  for (std::uint32_t position = 0; position < values.size(); ++position) {
    if (values[position] != zero) {
      set.push_back(position);
    }
  }
  return set;
}

Set distinct_symbols(genielab::Sequence sequence) {
  Set set(sequence.begin(), sequence.end());
  std::sort(set.begin(), set.end());
  set.erase(std::unique(set.begin(), set.end()), set.end());
  return set;
}

bool are_bit_strings(genielab::Objects sequences) {
  const genielab_objects& all = sequences.raw();
  return std::all_of(all.symbols + all.offsets[0], all.symbols + all.offsets[all.count],
                     [](std::uint32_t symbol) { return symbol == '0' || symbol == '1'; });
}

std::vector<Set> sets_of(genielab::Objects objects) {
  const bool vectors = objects.kind() == GENIELAB_VECTORS;
  const bool bit_strings = !vectors && are_bit_strings(objects);
  std::vector<Set> sets(objects.count());
  for (Rank rank = 0; rank < objects.count(); ++rank) {
    if (vectors) {
      sets[rank] = positions_other_than<double>(0, objects.get<genielab::Vector>(rank));
    } else if (bit_strings) {
      sets[rank] = positions_other_than<std::uint32_t>('0', objects.get<genielab::Sequence>(rank));
    } else {
      sets[rank] = distinct_symbols(objects.get<genielab::Sequence>(rank));
    }
  }
  return sets;
}

class Sets final : public genielab::Kernel {
 public:
  /// Numbers the members from 0, so that they can index a table.
  explicit Sets(std::vector<Set> sets) : sets_(std::move(sets)) {
    std::unordered_map<std::uint32_t, std::uint32_t> numbers;
    for (Set& set : sets_) {
      for (std::uint32_t& member : set) {
        member = numbers.try_emplace(member, numbers.size()).first->second;
      }
    }
    universe_ = numbers.size();
  }

  genielab::Properties properties() const override { return {.triangle_inequality = true}; }

  double distance(Rank a, Rank b) const override {
    double result = 0;
    distances(a, {&b, 1}, nullptr, &result);
    return result;
  }

  /// Marks the members of one set once; each other set then costs one look-up for each member.
  void distances(Rank from, std::span<const Rank> to, const double* /*bounds*/,
                 double* results) const override {
    thread_local std::vector<std::uint8_t> scratch;  // All zero between calls.
    scratch.resize(std::max(scratch.size(), universe_));
    const std::span marks(scratch);
    for (const std::uint32_t member : sets_[from]) {
      marks[member] = 1;
    }
    for (std::size_t i = 0; i < to.size(); ++i) {
      std::size_t both = 0;
      for (const std::uint32_t member : sets_[to[i]]) {
        both += marks[member];
      }
      const std::size_t either = sets_[from].size() + sets_[to[i]].size() - both;
      results[i] = either == 0 ? 0 : static_cast<double>(either - both) / either;
    }
    for (const std::uint32_t member : sets_[from]) {
      marks[member] = 0;
    }
  }

 private:
  std::vector<Set> sets_;
  std::size_t universe_ = 0;
};

struct Jaccard {
  static constexpr auto name = "jaccard";
  static constexpr auto summary = "Share of the members of two sets that are in only one";
  static constexpr auto accepts = GENIELAB_VECTORS | GENIELAB_SEQUENCES;

  std::unique_ptr<genielab::Kernel> bind(genielab::Objects objects,
                                         genielab::Services services) const {
    std::vector<Set> sets = sets_of(objects);
    const auto is_full = [&](const Set& set) { return set.size() == objects.dimension(); };
    if (objects.kind() == GENIELAB_VECTORS && std::all_of(sets.begin(), sets.end(), is_full)) {
      services.log(
          "no value is 0, so all sets are equal; if rows list members, give `input=sequences`");
    }
    return std::make_unique<Sets>(std::move(sets));
  }
};

}  // namespace

GENIELAB_EXPORT(Jaccard)
