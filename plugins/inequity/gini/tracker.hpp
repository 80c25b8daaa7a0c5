// The normalised Gini index of k sizes x: sum over i < j of |x_i - x_j|, over (k - 1) sum x.
// The numerator is kept as an integer and divided once, so a value of exactly 0.3 is not above 0.3.
#pragma once

#include <cstdint>
#include <vector>

namespace genielab::gini {

inline double normalise(std::uint64_t differences, std::uint64_t clusters, std::uint64_t objects) {
  return static_cast<double>(differences) / static_cast<double>((clusters - 1) * objects);
}

/// Updates the numerator in O(log of the largest size), with Fenwick trees over the sizes.
class Tracker {
 public:
  /// From that many clusters of size 1.
  explicit Tracker(std::uint64_t count) : all_{count, count}, tree_{Tally{}, all_} {}

  double index() const {
    return all_.clusters > 1 ? normalise(differences_, all_.clusters, all_.objects) : 0;
  }

  void insert(std::uint64_t size) {
    while (tree_.size() <= size) {
      tree_.resize(2 * tree_.size() - 1);
      tree_.back() = all_;
    }
    differences_ += differences_from(size);
    add(size, +1);
  }

  double merge(std::uint64_t a, std::uint64_t b) {
    for (const std::uint64_t size : {a, b}) {
      differences_ -= differences_from(size);
      add(size, -1);
    }
    insert(a + b);
    return index();
  }

 private:
  struct Tally {
    std::uint64_t clusters = 0;
    std::uint64_t objects = 0;

    void operator+=(const Tally& other) {
      clusters += other.clusters;
      objects += other.objects;
    }
  };

  static std::uint64_t lowest_bit(std::uint64_t value) { return value & (0 - value); }

  /// `change` is 1, or -1 in wrapping arithmetic.
  void add(std::uint64_t size, std::uint64_t change) {
    const Tally tally{change, change * size};
    all_ += tally;
    for (std::uint64_t node = size; node < tree_.size(); node += lowest_bit(node)) {
      tree_[node] += tally;
    }
  }

  /// The sum of |x - size| over all clusters.
  std::uint64_t differences_from(std::uint64_t size) const {
    Tally below;
    for (std::uint64_t node = size; node > 0; node -= lowest_bit(node)) {
      below += tree_[node];
    }
    const Tally above{all_.clusters - below.clusters, all_.objects - below.objects};
    return (size * below.clusters - below.objects) + (above.objects - size * above.clusters);
  }

  Tally all_;
  std::vector<Tally> tree_;  ///< from 1 up to a power of two
  std::uint64_t differences_ = 0;
};

}  // namespace genielab::gini
