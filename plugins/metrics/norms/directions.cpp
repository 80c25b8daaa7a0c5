#include "metrics/norms/directions.hpp"

#include <algorithm>
#include <memory>
#include <span>
#include <vector>

namespace genielab::norms {

Directions::Directions(Centring centring, Objects objects, Services services)
    : normalisers(objects.count()) {
  const std::size_t dimension = objects.dimension();
  if (!stays_narrow(objects)) {
    units = std::make_unique_for_overwrite<double[]>(objects.count() * dimension);
  }
  visit_rows(objects, [&](const auto& rows) {
    for_each_range(objects, services, [&](Rank begin, Rank end, std::uint32_t /*worker*/) {
      for (Rank rank = begin; rank < end; ++rank) {
        const std::span vector(rows[rank], dimension);
        normalisers[rank] = normaliser_of(vector, centring);
        if (units != nullptr) {
          std::transform(vector.begin(), vector.end(), &units[rank * dimension], normalisers[rank]);
        }
      }
    });
  });
  for (Rank rank = 0; rank < objects.count(); ++rank) {
    if (normalisers[rank].length == 0) {
      throw bad_input(centring == Centring::none
                          ? "a vector of zeros has no direction; leave it out"
                          : "a vector whose values are all equal has no correlation; leave it out",
                      {rank});
    }
  }
  if (units != nullptr) {
    normalisers = std::vector<Normaliser>();
  }
}

}  // namespace genielab::norms
