#include "metrics/jaccard/sets.hpp"

#include <algorithm>
#include <cstdlib>
#include <memory>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

#include "metrics/jaccard/definition.hpp"

namespace genielab::jaccard {
namespace {

using Members = std::vector<std::uint32_t>;

class ListKernel final : public Kernel {
 public:
  ListKernel(std::vector<Members> sets, std::size_t universe, PairProgress progress)
      : sets_(std::move(sets)), universe_(universe), progress_(progress) {}

  double distance(Rank a, Rank b) const override {
    double result = 0;
    distances(a, {&b, 1}, nullptr, &result);
    return result;
  }

  /// Marks the members of one set once; each other set then costs one look-up for each member.
  void distances(Rank from, std::span<const Rank> to, const double* bounds,
                 double* results) const override {
    progress_();
    thread_local std::vector<std::uint8_t> scratch;  // All zero between calls.
    scratch.resize(std::max(scratch.size(), universe_));
    const std::span marks(scratch);
    const Members& own = sets_[from];
    for (const std::uint32_t member : own) {
      marks[member] = 1;
    }
    for (std::size_t i = 0; i < to.size(); ++i) {
      const Members& other = sets_[to[i]];
      const std::int64_t sizes = std::ssize(own) + std::ssize(other);
      // It is least if one set holds the other.
      results[i] = share_apart(sizes, std::abs(std::ssize(own) - std::ssize(other)));
      if (bounds == nullptr || results[i] <= bounds[i]) {
        std::int64_t both = 0;
        for (const std::uint32_t member : other) {
          both += marks[member];
        }
        results[i] = share_apart(sizes, sizes - 2 * both);
      }
    }
    for (const std::uint32_t member : own) {
      marks[member] = 0;
    }
  }

 private:
  std::vector<Members> sets_;
  std::size_t universe_;
  PairProgress progress_;
};

bool are_bits(const metrics::Alphabet& alphabet) {
  return std::ranges::all_of(alphabet.symbols(),
                             [](std::uint32_t symbol) { return symbol == '0' || symbol == '1'; });
}

}  // namespace

template <class Visit>
void Sets::visit_positions(Rank rank, Visit visit) const {
  if (objects_.kind() == Vector::kind) {
    objects_.visit_vector(rank, [&](auto values) { visit(values, std::uint8_t{0}); });
  } else {
    visit(objects_.get<Sequence>(rank), std::uint32_t{'0'});
  }
}

Sets::Sets(Objects objects, PairProgress progress) : objects_(objects), progress_(progress) {
  if (objects.kind() == Sequence::kind) {
    if (metrics::Alphabet alphabet(objects, progress); !are_bits(alphabet)) {
      universe_ = alphabet.size();
      alphabet_ = std::move(alphabet);
    }
  }
  Members members;
  for (Rank rank = 0; rank < objects.count(); ++rank) {
    progress_();
    if (alphabet_) {
      list_members(rank, members);
      sizes_.push_back(members.size());
    } else {
      visit_positions(rank, [&](auto values, auto zero) {
        universe_ = std::max(universe_, values.size());
        sizes_.push_back(values.size() - std::ranges::count(values, zero));
      });
    }
  }
}

bool Sets::are_dense() const {
  const std::size_t members = std::accumulate(sizes_.begin(), sizes_.end(), std::size_t{0});
  return universe_ / metrics::word_bits <= members / std::max<std::size_t>(sizes_.size(), 1) + 8;
}

void Sets::list_members(Rank rank, Members& members) const {
  members.clear();
  if (alphabet_) {
    for (const std::uint32_t symbol : objects_.get<Sequence>(rank)) {
      members.push_back(alphabet_->code(symbol));
    }
    std::sort(members.begin(), members.end());
    members.erase(std::unique(members.begin(), members.end()), members.end());
    return;
  }
  visit_positions(rank, [&](auto values, auto zero) {
    for (std::uint32_t position = 0; position < values.size(); ++position) {
      if (values[position] != zero) {
        members.push_back(position);
      }
    }
  });
}

metrics::BitPlanes Sets::as_bits() const {
  metrics::BitPlanes bits(2);
  std::vector<std::uint8_t> marks;
  for (Rank rank = 0; rank < objects_.count(); ++rank) {
    progress_();
    marks.assign(universe_, 0);
    if (alphabet_) {
      for (const std::uint32_t symbol : objects_.get<Sequence>(rank)) {
        marks[alphabet_->code(symbol)] = 1;
      }
    } else {
      visit_positions(rank, [&](auto values, auto zero) {
        std::ranges::transform(values, marks.begin(), [zero](auto value) { return value != zero; });
      });
    }
    bits.append(universe_, [own = marks.data()](std::size_t member) { return own[member]; });
  }
  return bits;
}

std::unique_ptr<Kernel> Sets::list_kernel() const {
  std::vector<Members> lists;
  lists.reserve(objects_.count());
  Members members;
  for (Rank rank = 0; rank < objects_.count(); ++rank) {
    progress_();
    list_members(rank, members);
    lists.push_back(members);
  }
  return std::make_unique<ListKernel>(std::move(lists), universe_, progress_);
}

}  // namespace genielab::jaccard
