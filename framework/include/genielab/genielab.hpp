// genielab for programs. Link the CMake target genielab::genielab.
//
//   genielab::Clusterer clusterer(genielab::Data::vectors(values, 2));
//   const std::vector<int> three = clusterer.cut(3).labels;
//   const std::vector<int> five = clusterer.cut(5, "genie:threshold=0.5").labels;
//
// Objects are numbered from 0. Every call may throw the exceptions of errors.hpp.
#pragma once

#if __cplusplus <= 201703L
#error "genielab needs C++20; compile with -std=c++20"
#endif

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <genielab/errors.hpp>
#include <genielab/in_memory_plugin.hpp>
#include <map>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

// The structs may grow, so a program that was compiled against another release must not link.
namespace genielab {
inline namespace v1_1 {

/// The objects to cluster. Vectors and distances are borrowed, and must outlive it and whatever is
/// made from it. The other kinds are copied. Values must be finite, but for infinite distances.
class GENIELAB_PUBLIC Data {
 public:
  /// Row after row.
  static Data vectors(std::span<const double> values, std::size_t dimension);
  static Data vectors(std::span<const float> values, std::size_t dimension);
  static Data vectors(std::span<const std::uint8_t> values, std::size_t dimension);

  /// UTF-8, compared by code point.
  static Data strings(std::span<const std::string> strings);
  static Data sequences(std::span<const std::vector<std::uint32_t>> sequences);
  static Data series(std::span<const std::vector<double>> series);

  /// Each set lists its points one after another.
  static Data point_sets(std::span<const std::vector<double>> sets, std::size_t dimension);

  /// The upper triangle of a symmetric matrix, row after row, without the diagonal.
  static Data distances(std::span<const double> condensed);

  /// A temporary would be gone before it is clustered.
  template <class Number>
  static Data vectors(std::vector<Number>&& values, std::size_t dimension) = delete;
  template <class Number>
  static Data distances(std::vector<Number>&& condensed) = delete;

  /// Objects that only Settings::distance knows. Their numbers break ties.
  static Data opaque(std::size_t count);

  std::size_t size() const;

 private:
  friend class Clusterer;
  struct Content;

  explicit Data(Content content);

  std::shared_ptr<const Content> content_;
};

struct Settings {
  /// NAME[:key=value,...]. By default that of the kind of object.
  std::string metric{};
  /// In place of a metric: takes the numbers of two objects, and is called from several threads at
  /// once. What it throws reaches the caller.
  std::function<double(std::size_t, std::size_t)> distance{};
  /// Whether `distance` obeys it, which saves most calls.
  bool triangle_inequality = false;
  /// Breaks ties and seeds random methods.
  std::uint64_t seed = 0;
  /// 0 for one on each processor.
  unsigned threads = 0;
  /// Plugins beyond those that the command finds by itself.
  std::vector<std::string> plugin_dirs{};
  std::vector<InMemoryPlugin> plugins{};
  /// Takes the share of the present stage that is done, often and from any thread. It must not
  /// throw.
  std::function<void(double)> progress{};
  /// The same for the share of one pair that takes long.
  std::function<void(double)> pair_progress{};
  /// While it is true, calls end with Cancelled. What was finished before stays usable.
  const std::atomic<bool>* cancel = nullptr;
};

struct Clusters {
  /// From 0, in order of first appearance. Noise is -1.
  std::vector<int> labels;
  std::size_t count = 0;
  /// The settings that were chosen and not given, such as "k" or "threshold".
  std::map<std::string, std::string> picked;
  /// Such as that the method found fewer clusters than were asked for, or what a plugin logged.
  std::vector<std::string> warnings;
};

/// A row of SciPy's linkage matrix. Objects are 0 to n - 1, and merge i makes cluster n + i.
struct LinkageRow {
  std::size_t left = 0;
  std::size_t right = 0;
  double height = 0;
  std::size_t size = 0;
};

struct TreeEdge {
  std::size_t from = 0;
  std::size_t to = 0;
  double weight = 0;
};

/// Objects under a metric. It keeps its trees and neighbours, so that another k, threshold or tree
/// method mostly costs no distances. For one thread at a time.
///
/// A `method` is NAME[:key=value,...], as on the command line. A tree method also takes the keys
/// mst, mutual_reachability and outliers.
class GENIELAB_PUBLIC Clusterer {
 public:
  explicit Clusterer(Data data, Settings settings = {});
  Clusterer(Clusterer&& other) noexcept;
  Clusterer& operator=(Clusterer&& other) noexcept;
  ~Clusterer();

  /// With std::nullopt, the data choose the number of clusters.
  Clusters cut(std::optional<std::size_t> clusters, std::string_view method = "genie");

  std::vector<LinkageRow> linkage(std::string_view method = "genie");

  /// The tree that the method works on, lightest edge first.
  std::vector<TreeEdge> spanning_tree(std::string_view method = "genie");

  /// For each new object, the label of the nearest one here. To Settings::distance, the new objects
  /// are numbered after these.
  std::vector<int> assign(const Data& newcomers, const Clusters& clusters);

 private:
  struct State;

  std::unique_ptr<State> state_;
};

GENIELAB_PUBLIC std::string_view version();

}  // namespace v1_1
}  // namespace genielab
