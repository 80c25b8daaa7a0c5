#include "experiment/outcome.hpp"

namespace genielab::experiment {

std::string_view name_of(Status status) {
  constexpr std::string_view names[] = {"done", "not applicable", "failed", "excluded", "pending"};
  return names[static_cast<int>(status)];
}

std::string_view name_of(Verdict verdict) {
  constexpr std::string_view names[] = {"exact", "tie spread", "within", "differs", "unchecked"};
  return names[static_cast<int>(verdict)];
}

}  // namespace genielab::experiment
