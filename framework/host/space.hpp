// A metric bound to objects.
#pragma once

#include <genielab/plugin.h>

#include <cstdint>
#include <genielab/plugin/space.hpp>
#include <memory>
#include <span>
#include <vector>

#include "host/job.hpp"
#include "host/plugin.hpp"
#include "objects/objects.hpp"

namespace genielab::host {

/// All distances between some objects, square and in the order of their file.
struct DistanceCache {
  std::size_t count = 0;
  std::vector<double> distances;

  static std::uint64_t bytes_for(std::size_t count) { return sizeof(double) * count * count; }
};

/// Stands between a metric and its callers: it completes the calls that the metric left out,
/// counts evaluations, and turns NaN, negative values and failures into errors that name the
/// plugin and the objects.
class Space {
 public:
  /// Rank r is row rows[r] of `objects`. With a cache, distances are looked up there. The objects
  /// and the cache must outlive the space. Throws NotApplicable if the metric does not
  /// take such objects. `newcomers` is as in genielab_objects.
  Space(const Configured& metric, const objects::Objects& objects, std::vector<std::uint32_t> rows,
        const Job& job, const DistanceCache* cache = nullptr, std::size_t newcomers = 0);
  /// All objects, ranked in the order of the file.
  Space(const Configured& metric, const objects::Objects& objects, const Job& job,
        const DistanceCache* cache = nullptr);
  ~Space();

  /// From now on its calls stop with that job, and report to it. Not during any call.
  void work_for(const Job& job);

  const Configured& metric() const;
  const objects::Objects& objects() const;
  std::span<const std::uint32_t> rows() const;

  /// The checked calls. They throw genielab::Error; throw_if_failed() then gives the full message.
  genielab::Space view() const;
  /// The metric's own table: not completed, checked or counted.
  const genielab_space& unchecked() const;

  /// One distance, by rank. Throws InputError or Failure.
  double distance(Rank a, Rank b) const;
  /// The same from one object to many.
  void distances(Rank from, std::span<const Rank> to, double* results) const;

  std::uint64_t evaluations() const;
  void count_evaluations(std::uint64_t count) const;

  /// Throws the metric's first error since work_for, if it has had one.
  void throw_if_failed() const;

 private:
  class Guard;
  std::unique_ptr<Guard> guard_;
};

/// Evaluates each pair once.
DistanceCache compute_distances(const Configured& metric, const objects::Objects& objects,
                                const Job& job);

}  // namespace genielab::host
