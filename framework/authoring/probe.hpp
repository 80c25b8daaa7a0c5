// A metric's own calls, without the host's guards, beside what its pair call gave on one thread.
#pragma once

#include <functional>
#include <genielab/plugin/kernel.hpp>
#include <memory>
#include <string>
#include <vector>

#include "host/space.hpp"

namespace genielab::authoring {

class Probe {
 public:
  /// Binds the metric and runs `use`. The plugin's errors leave it as Failure or InputError.
  /// Ranks are the order of the objects, or its reverse.
  static void run(const host::Configured& metric, const objects::Objects& objects,
                  const std::function<void(const Probe&)>& use, bool reversed = false);

  const host::Space& space() const { return space_; }
  const Kernel& calls() const { return *calls_; }
  Rank count() const { return space_.unchecked().count; }

  double distance(Rank a, Rank b) const { return distances_[a * count() + b]; }
  /// For messages: `d(1, 2) = 0.5`.
  std::string show(Rank a, Rank b) const;

  /// Calls visit(a, b) for all ordered pairs, with a = b among them.
  void for_each_pair(const std::function<void(Rank, Rank)>& visit) const;

 private:
  explicit Probe(const host::Space& space);

  const host::Space& space_;
  std::unique_ptr<Kernel> calls_;
  std::vector<double> distances_;
};

}  // namespace genielab::authoring
