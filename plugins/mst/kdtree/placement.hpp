// Where the objects lie: at the space's own coordinates, or else at the tight ones of its filter.
#pragma once

#include <cstddef>
#include <genielab/plugin.hpp>

namespace genielab::kdtree {

class Placement {
 public:
  explicit Placement(Space space)
      : space_(space),
        tight_(space.norm() == Norm::none ? tight_coordinates_of(space.raw()) : nullptr) {}

  Norm norm() const { return tight_ != nullptr ? static_cast<Norm>(tight_->norm) : space_.norm(); }
  std::size_t dimension() const {
    return tight_ != nullptr ? tight_->dimension : space_.dimension();
  }
  /// As in genielab_coordinates, but for a norm that is computed in double precision.
  double tolerance() const {
    return tight_ != nullptr ? tight_->tolerance + static_cast<double>(dimension()) * 0x1p-53
                             : space_.tolerance();
  }
  double blur() const { return tight_ != nullptr ? tight_->blur : 0; }

  /// The result may lie in `room`, which has dimension() places.
  const double* locate(Rank rank, double* room) const {
    if (tight_ == nullptr) {
      return space_.coordinates(rank).data();
    }
    genielab::locate(*tight_, rank, room);
    return room;
  }

  /// How far apart two objects at that distance lie.
  double apart_at(double distance) const {
    if (tight_ == nullptr) {
      return distance / space_.scale();
    }
    tight_->reach(tight_->state, &distance, 1);
    return distance;
  }

  /// Fetches what the metric will read of an object, if that is known.
  [[gnu::always_inline]] void prefetch(Rank rank) const {
    if (tight_ == nullptr) {
      __builtin_prefetch(space_.coordinates(rank).data());
    }
  }

 private:
  Space space_;
  const genielab_coordinates* tight_;
};

}  // namespace genielab::kdtree
