// What a tree method may ask of the host. tree_method.h has the contract of each call.
#pragma once

#include <genielab/tree_method.h>

#include <cstdint>
#include <genielab/plugin/error.hpp>
#include <genielab/plugin/parameters.hpp>
#include <genielab/plugin/space.hpp>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

namespace genielab::trees {

/// The label of an object that is in no cluster.
inline constexpr std::uint32_t noise = GENIELAB_NOISE;

/// Each object's count() nearest other objects, ordered by (distance, rank).
class Neighbours {
 public:
  explicit Neighbours(const genielab_neighbours& table) : table_(table) {}

  std::uint32_t count() const { return table_.count; }
  std::span<const Rank> ranks(Rank object) const { return {table_.ranks + start(object), count()}; }
  std::span<const double> distances(Rank object) const {
    return {table_.distances + start(object), count()};
  }

  const genielab_neighbours& raw() const { return table_; }

 private:
  std::size_t start(Rank object) const { return std::size_t{object} * table_.stride; }

  genielab_neighbours table_;
};

/// Follows an inequity index from clusters of size 1.
class Tracker {
 public:
  explicit Tracker(const genielab_tracker& calls) : calls_(calls) {}

  /// Joins clusters of those sizes and returns the new index.
  double merge(std::uint64_t a, std::uint64_t b) const {
    double result = 0;
    detail::call(calls_.merge, calls_.state, a, b, &result);
    return result;
  }

 private:
  genielab_tracker calls_;
};

/// What it gives stays valid until the method returns. For one thread at a time.
class Tree {
 public:
  explicit Tree(const genielab_tree& calls) : calls_(&calls) {}

  Rank count() const { return calls_->count; }
  const genielab_tree& raw() const { return *calls_; }

  /// Whether the object equals the one before it.
  bool repeats(Rank object) const { return calls_->repeats[object] != 0; }

  /// The user's M, if there is one.
  std::optional<std::uint32_t> mutual_reachability() const {
    const std::uint32_t given = calls_->mutual_reachability;
    return given != GENIELAB_UNSET ? std::optional(given) : std::nullopt;
  }

  /// The minimum spanning tree that the user asked for, lightest edge first.
  std::span<const Edge> edges() const { return edges(mutual_reachability().value_or(0)); }

  /// The tree under that M. Ask for the largest first: smaller ones then cost no distances.
  std::span<const Edge> edges(std::uint32_t reachability) const {
    const Edge* first = nullptr;
    detail::call(calls_->edges, calls_->state, reachability, &first);
    return {first, count() - 1};
  }

  /// That many for each object, or all others if there are fewer. Here too, ask for the most first.
  Neighbours neighbours(std::uint32_t wanted) const {
    genielab_neighbours table{};
    detail::call(calls_->neighbours, calls_->state, wanted, &table);
    return Neighbours(table);
  }

  /// The same among the distinct objects: rows and entries number only those that repeat no other.
  Neighbours distinct_neighbours(std::uint32_t wanted) const {
    genielab_neighbours table{};
    detail::call(calls_->distinct_neighbours, calls_->state, wanted, &table);
    return Neighbours(table);
  }

  Space space() const {
    const genielab_space* table = nullptr;
    detail::call(calls_->space, calls_->state, &table);
    return Space(*table);
  }

  Tracker track_inequity(const InequityIndex& index) const {
    genielab_tracker tracker{};
    detail::call(calls_->track_inequity, calls_->state, index.spec.c_str(), &tracker);
    return Tracker(tracker);
  }

  /// Another method's merges, or nothing if it builds none under that k, where 0 is none. This and
  /// the next need `flags = GENIELAB_DELEGATES`.
  std::optional<std::vector<Edge>> run_hierarchy(const std::string& method,
                                                 std::uint32_t clusters = 0) const {
    std::vector<Edge> merges(count() - 1);
    std::int32_t built = 0;
    detail::call(calls_->run_hierarchy, calls_->state, method.c_str(), clusters, merges.data(),
                 &built);
    return built != 0 ? std::optional(std::move(merges)) : std::nullopt;
  }

  /// Another method's labels: `noise`, or numbers from 0 without holes.
  std::vector<std::uint32_t> run_partition(const std::string& method,
                                           std::uint32_t clusters) const {
    std::vector<std::uint32_t> labels(count());
    detail::call(calls_->run_partition, calls_->state, method.c_str(), clusters, labels.data());
    return labels;
  }

  /// Tells the user of a setting that the method chose.
  void picked(const char* setting, double value) const {
    detail::call(calls_->picked, calls_->state, setting, genielab_value{value, nullptr});
  }
  void picked(const char* setting, const std::string& value) const {
    detail::call(calls_->picked, calls_->state, setting, genielab_value{0, value.c_str()});
  }

 private:
  const genielab_tree* calls_;
};

/// What a method does with the number of clusters.
enum class UseOfK : std::uint32_t {
  unused = GENIELAB_K_UNUSED,
  required = GENIELAB_K_REQUIRED,
  optional = GENIELAB_K_OPTIONAL,
};

/// Where a hierarchical method writes its count() - 1 merges.
struct Merges {
  /// In their order: an object from each of the two clusters, and the height.
  std::span<Edge> edges;
  /// 0 at first. Set it where a rule, and not the least distance, chose the merge.
  std::span<std::uint8_t> forced;
};

}  // namespace genielab::trees
