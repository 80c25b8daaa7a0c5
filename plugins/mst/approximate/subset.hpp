// Some objects of a space, as a space of their own.
#pragma once

#include <algorithm>
#include <cstddef>
#include <genielab/plugin.hpp>
#include <memory>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

namespace genielab::approximate {

inline std::vector<Rank> ranks_below(Rank count) {
  std::vector<Rank> ranks(count);
  std::iota(ranks.begin(), ranks.end(), 0);
  return ranks;
}

/// Its members are numbered from 0 in the order of their ranks, so ties fall as in the whole.
class Subset {
 public:
  explicit Subset(Space space) : Subset(space, ranks_below(space.count())) {}

  /// `members` rise.
  Subset part(std::span<const Rank> members) const { return {space_, ranks_of(members)}; }

  Rank count() const { return ranks_.size(); }
  Space whole() const { return space_; }

  Space::Block pack(std::span<const Rank> members) const { return space_.pack(ranks_of(members)); }

  void distances(Rank from, std::span<const Rank> to, const double* bounds, double* results) const {
    space_.distances(ranks_[from], ranks_of(to), bounds, results);
  }

 private:
  Subset(Space space, std::vector<Rank> ranks) : space_(space), ranks_(std::move(ranks)) {}

  std::vector<Rank> ranks_of(std::span<const Rank> members) const {
    std::vector<Rank> ranks(members.size());
    std::transform(members.begin(), members.end(), ranks.begin(),
                   [&](Rank member) { return ranks_[member]; });
    return ranks;
  }

  Space space_;
  std::vector<Rank> ranks_;
};

/// Room for the pairs of one call, of which most is never touched.
class PairBuffer {
 public:
  explicit PairBuffer(std::size_t size)
      : pairs_(std::make_unique_for_overwrite<Edge[]>(size)), size_(size) {}

  std::span<Edge> span() const { return {pairs_.get(), size_}; }

 private:
  std::unique_ptr<Edge[]> pairs_;
  std::size_t size_;
};

/// Reports the progress of one stage as a stretch of the whole.
struct Progress {
  Services services;
  double from = 0;
  double to = 1;

  void operator()(double fraction) const { services.progress(at(fraction)); }
  Progress stage(double begin, double end) const { return {services, at(begin), at(end)}; }
  double at(double fraction) const { return from + fraction * (to - from); }
};

}  // namespace genielab::approximate
