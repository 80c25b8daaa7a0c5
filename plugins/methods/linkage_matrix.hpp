// The dissimilarities between clusters, filled in as they are needed.
#pragma once

#include <algorithm>
#include <array>
#include <chrono>
#include <cstdio>
#include <genielab/plugin/parameters.hpp>
#include <genielab/plugin/services.hpp>
#include <genielab/plugin/space.hpp>
#include <memory>
#include <numeric>
#include <string>
#include <vector>

namespace genielab::methods {

/// A condensed matrix whose rows and columns are permuted as it is used. The first places hold the
/// open clusters, which have a row. The last hold the waiting objects, which have only a column, so
/// a pair is evaluated once: when the first of the two is opened.
///
/// A merge frees a row for reuse, and a chain keeps few clusters open. So most pages are never
/// touched, the rows stay in cache, and a walk down a column is short.
class LinkageMatrix {
 public:
  using Place = std::uint32_t;

  struct Neighbour {
    Place place;
    double distance;
  };

  /// Throws unless the whole matrix, which the worst input fills, fits the budget.
  LinkageMatrix(Space space, Services services)
      : space_(space),
        services_(services),
        count_(space.count()),
        entries_(allocate(count_, services.memory_budget())),
        names_(count_),
        sizes_(count_, 1) {
    std::iota(names_.begin(), names_.end(), 0);
  }

  /// The smallest rank in the cluster.
  Rank name(Place place) const { return names_[place]; }
  bool is_waiting(Place place) const { return place >= first_waiting_; }

  /// Gives a waiting object a row, and returns its new place. Other waiting objects may move.
  Place open(Place waiting) {
    const Rank object = names_[waiting];
    const Place place = take_row();
    for (const Place other : open_) {
      const double distance = row(other)[waiting];
      row(other)[waiting] = row(other)[first_waiting_];
      at(other, place) = distance;
    }
    names_[waiting] = names_[first_waiting_++];
    names_[place] = object;
    sizes_[place] = 1;
    open_.insert(std::lower_bound(open_.begin(), open_.end(), place), place);
    fill_row(place);
    return place;
  }

  /// Of an open cluster. A tie goes to the smaller name.
  Neighbour nearest(Place place) {
    Neighbour best{place, infinity};
    Rank best_name = count_;
    const auto consider = [&](Place other, double distance) {
      if (distance <= best.distance) [[unlikely]] {
        if (distance < best.distance || names_[other] < best_name) {
          best = {other, distance};
          best_name = names_[other];
        }
      }
    };
    for (const Place other : open_) {
      if (other != place) {
        consider(other, at(place, other));
      }
    }
    const std::span<const double> distances = to_waiting(place);
    for (std::size_t i = 0; i < distances.size(); ++i) {
      consider(first_waiting_ + i, distances[i]);
    }
    return best;
  }

  /// Joins two open clusters and returns the place of their union. `Update` is described in
  /// nearest_neighbour_chain.hpp.
  template <class Update>
  Place merge(Place first, Place second) {
    const auto [a, b] = std::minmax(first, second);
    const double height = at(a, b);
    open_.erase(std::lower_bound(open_.begin(), open_.end(), b));
    free_.push_back(b);
    for (const Place other : open_) {
      if (other != a) {
        const Update update({sizes_[a], sizes_[b], sizes_[other], height});
        at(a, other) = update(at(a, other), at(b, other));
      }
    }
    const Update update({sizes_[a], sizes_[b], 1, height});
    const std::span<double> kept = to_waiting(a);
    std::transform(kept.begin(), kept.end(), to_waiting(b).begin(), kept.begin(), update);
    sizes_[a] += sizes_[b];
    names_[a] = std::min(names_[a], names_[b]);
    return a;
  }

 private:
  static std::string in_units(double bytes) {
    const bool large = bytes >= 1e9;
    std::array<char, 32> text{};
    std::snprintf(text.data(), text.size(), large ? "%.1f GB" : "%.1f MB",
                  bytes / (large ? 1e9 : 1e6));
    return text.data();
  }

  /// One spare entry at the front lets row() point inside the array.
  static std::unique_ptr<double[]> allocate(std::uint64_t count, std::uint64_t budget) {
    const std::uint64_t pairs = count * (count - 1) / 2;
    if (pairs > budget / sizeof(double)) {
      throw bad_input("a matrix of the distances between " + std::to_string(count) +
                      " objects needs " + in_units(static_cast<double>(pairs) * sizeof(double)) +
                      " of memory, but " + in_units(static_cast<double>(budget)) +
                      " is available; use Genie (`method=genie`), which needs no matrix, or "
                      "cluster a sample");
    }
    return std::make_unique_for_overwrite<double[]>(pairs + 1);
  }

  /// Indexed by the places after `place`.
  double* row(std::size_t place) { return entries_.get() + place * (2 * count_ - place - 3) / 2; }
  double& at(Place a, Place b) { return row(std::min(a, b))[std::max(a, b)]; }
  std::span<double> to_waiting(Place place) {
    return {row(place) + first_waiting_, count_ - first_waiting_};
  }

  Place take_row() {
    if (free_.empty()) {
      return open_.size();
    }
    const Place place = free_.back();
    free_.pop_back();
    return place;
  }

  /// Threads share a row only if it takes long enough to repay waking them. The clock decides who
  /// computes an entry, never what it is.
  void fill_row(Place place) {
    using Clock = std::chrono::steady_clock;
    constexpr double seconds_worth_a_task = 20e-6;
    const std::span<const Rank> waiting = std::span(names_).subspan(first_waiting_);
    const double worthwhile = seconds_per_distance_ * waiting.size() / seconds_worth_a_task;
    const auto tasks =
        static_cast<std::size_t>(std::clamp<double>(worthwhile, 1, services_.workers()));
    const auto fill = [&](std::size_t begin, std::size_t end, std::uint32_t /*worker*/) {
      const Clock::time_point start = Clock::now();
      space_.distances(names_[place], waiting.subspan(begin, end - begin), nullptr,
                       to_waiting(place).data() + begin);
      if (begin == 0) {
        seconds_per_distance_ = std::chrono::duration<double>(Clock::now() - start).count() / end;
      }
    };
    services_.parallel_ranges(waiting.size(), waiting.size() / tasks + 1, fill);
  }

  Space space_;
  Services services_;
  std::size_t count_;
  std::unique_ptr<double[]> entries_;
  std::vector<Rank> names_;    ///< by place
  std::vector<double> sizes_;  ///< by place
  std::vector<Place> open_;    ///< rising
  std::vector<Place> free_;
  Place first_waiting_ = 0;
  double seconds_per_distance_ = 0;
};

}  // namespace genielab::methods
