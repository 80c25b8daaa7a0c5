#include "cluster/ledger.hpp"

#include <chrono>
#include <utility>

namespace genielab::cluster {

Cost total_of(const Bill& bill) {
  Cost total;
  for (const auto& [piece, cost] : bill) {
    total = {total.evaluations + cost.evaluations, total.seconds + cost.seconds};
  }
  return total;
}

Cost Ledger::unbilled() const {
  const std::chrono::duration<double> now = std::chrono::steady_clock::now().time_since_epoch();
  return {evaluations_() - billed_.evaluations, now.count() - billed_.seconds};
}

Bill Ledger::measure(const std::string& name, const std::function<void()>& work) {
  Bill outer = std::exchange(open_, {});
  const Cost start = unbilled();
  try {
    work();
  } catch (...) {
    open_ = std::move(outer);
    throw;
  }
  const Cost end = unbilled();
  const Cost own{end.evaluations - start.evaluations, end.seconds - start.seconds};
  billed_ = {billed_.evaluations + own.evaluations, billed_.seconds + own.seconds};
  open_[name] = own;
  Bill bill = std::exchange(open_, std::move(outer));
  charge(bill);
  return bill;
}

}  // namespace genielab::cluster
