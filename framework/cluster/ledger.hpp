// What results cost. One that is kept for later is charged in full to each method that uses it, so
// a method's cost does not depend on what ran before.
#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <string>

namespace genielab::cluster {

struct Cost {
  std::uint64_t evaluations = 0;
  double seconds = 0;
};

/// The pieces of work behind a result, by their names, so that none counts twice.
using Bill = std::map<std::string, Cost>;

Cost total_of(const Bill& bill);

class Ledger {
 public:
  /// `evaluations` gives their count so far.
  explicit Ledger(std::function<std::uint64_t()> evaluations)
      : evaluations_(std::move(evaluations)) {}

  /// Does a piece of work and returns its bill, which has all that was charged meanwhile. Calls may
  /// nest, and the outer is charged for the inner.
  Bill measure(const std::string& name, const std::function<void()>& work);

  /// For a result that was at hand.
  void charge(const Bill& bill) { open_.insert(bill.begin(), bill.end()); }

 private:
  /// The meters' readings, less all that is on some bill.
  Cost unbilled() const;

  std::function<std::uint64_t()> evaluations_;
  Bill open_;
  Cost billed_;
};

}  // namespace genielab::cluster
