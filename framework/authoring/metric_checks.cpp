#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>

#include "authoring/batch_checks.hpp"
#include "authoring/check.hpp"
#include "authoring/coordinate_checks.hpp"
#include "authoring/rows.hpp"
#include "authoring/threads.hpp"
#include "objects/errors.hpp"

namespace genielab::authoring {
namespace {

void check_values(const Probe& probe) {
  probe.for_each_pair([&](Rank a, Rank b) {
    if (!(probe.distance(a, b) >= 0)) {
      throw Failure(fmt::format("{}; return a distance, or refuse such objects", probe.show(a, b)));
    }
  });
}

void check_symmetry(const Probe& probe) {
  probe.for_each_pair([&](Rank a, Rank b) {
    if (probe.distance(a, b) != probe.distance(b, a)) {
      throw Failure(fmt::format("{}, but {}", probe.show(a, b), probe.show(b, a)));
    }
  });
}

/// Binds the metric again, to the objects at `indices`.
void probe_rearranged(const Probe& probe, std::span<const std::uint32_t> indices,
                      const std::function<void(const Probe&)>& use) {
  Probe::run(probe.space().metric(), subset(probe.space().objects(), indices), use);
}

void check_zero(const Probe& probe) {
  std::vector<std::uint32_t> twice;
  for (Rank a = 0; a < probe.count(); ++a) {
    if (probe.distance(a, a) != 0) {
      throw Failure(probe.show(a, a));
    }
    twice.insert(twice.end(), 2, a);
  }
  probe_rearranged(probe, twice, [&](const Probe& doubled) {
    for (Rank a = 0; a < probe.count(); ++a) {
      if (const double distance = doubled.distance(2 * a, 2 * a + 1); distance != 0) {
        throw Failure(fmt::format("object {} is {} away from a copy of itself",
                                  probe.space().objects().id(a), distance));
      }
    }
  });
}

/// `indices` is its own inverse on the ranks of `probe`, and may go on with copies.
void check_unchanged(const Probe& probe, std::span<const std::uint32_t> indices,
                     const std::string& change) {
  probe_rearranged(probe, indices, [&](const Probe& other) {
    probe.for_each_pair([&](Rank a, Rank b) {
      const double distance = other.distance(indices[a], indices[b]);
      if (distance != probe.distance(a, b)) {
        throw Failure(fmt::format("{}, but {} when {}", probe.show(a, b), distance, change));
      }
    });
  });
}

/// The seed decides the order, and the host may leave out copies before it binds.
void check_order(const Probe& probe) {
  std::vector<std::uint32_t> indices = first_indices(probe.count());
  check_unchanged(probe, std::vector(indices.rbegin(), indices.rend()),
                  "the objects come in reverse order");
  indices.push_back(0);
  check_unchanged(probe, indices,
                  fmt::format("a copy of object {} is added", probe.space().objects().id(0)));
}

/// `stored` has the values of the probe's objects, and is bound in reverse order.
void check_stored(const Probe& probe, const objects::Objects& stored, std::string_view width) {
  const auto compare = [&](const Probe& reversed) {
    const Rank last = probe.count() - 1;
    probe.for_each_pair([&](Rank a, Rank b) {
      const double distance = reversed.distance(last - a, last - b);
      if (distance != probe.distance(a, b)) {
        throw Failure(fmt::format("{}, but {} when `rows` reverses objects that are stored as {}",
                                  probe.show(a, b), distance, width));
      }
    });
    check_batches(reversed);
  };
  Probe::run(probe.space().metric(), stored, compare, /*reversed=*/true);
}

float nearest_float(double value) {
  constexpr double greatest = std::numeric_limits<float>::max();
  return static_cast<float>(std::clamp(value, -greatest, greatest));
}

/// Spreads small values over all bytes.
std::uint8_t some_byte(double value) {
  return static_cast<std::uint8_t>(std::fmod(101 * std::fmod(std::abs(value), 256), 256));
}

template <class Number>
void check_narrow(const Probe& probe, Number (*narrowed)(double), std::string_view width) {
  objects::Objects wide = probe.space().objects();
  std::vector<Number> narrow;
  for (double& value : wide.values) {
    narrow.push_back(narrowed(value));
    value = narrow.back();
  }
  Probe::run(probe.space().metric(), wide, [&](const Probe& rounded) {
    check_stored(rounded, objects::borrow_vectors(std::span<const Number>(narrow), wide.dimension),
                 width);
  });
}

void check_in_place(const Probe& probe) {
  if ((probe.space().metric().plugin().calls<genielab_metric>().flags & GENIELAB_IN_PLACE) == 0) {
    throw NotApplicable("not declared");
  }
  check_stored(probe, probe.space().objects(), "usual");
  if (probe.space().objects().kind == objects::Kind::vectors) {
    check_narrow(probe, nearest_float, "floats");
    check_narrow(probe, some_byte, "bytes");
  }
}

void check_triangles(const Probe& probe) {
  const genielab::Space space(probe.space().unchecked());
  if (!space.triangle_inequality()) {
    throw NotApplicable("not declared");
  }
  probe.for_each_pair([&](Rank a, Rank c) {
    for (Rank b = 0; b < probe.count(); ++b) {
      const double detour = probe.distance(a, b) + probe.distance(b, c);
      if (probe.distance(a, c) > detour * (1 + space.tolerance())) {
        throw Failure(fmt::format("{} is more than {} plus {}, with the tolerance {}",
                                  probe.show(a, c), probe.show(a, b), probe.show(b, c),
                                  space.tolerance()));
      }
    }
  });
}

void check_concurrency(const Probe& probe) {
  const auto repeat_calls = [&] {
    probe.for_each_pair([&](Rank a, Rank b) {
      if (const double again = probe.calls().distance(a, b); again != probe.distance(a, b)) {
        throw Failure(fmt::format("{}, but a later call gives {}", probe.show(a, b), again));
      }
    });
    check_batches(probe);
  };
  try {
    repeat_calls();
  } catch (const Failure&) {
    throw NotApplicable("its calls disagree even on one thread");
  }
  try {
    repeat_on_many_threads(repeat_calls);
  } catch (const Failure& fault) {
    throw Failure(
        fmt::format("with other calls running, {}; does it write to shared memory?", fault.what()));
  }
}

void check_with_empty_objects(const Probe& probe) {
  const auto rows = rows_of(probe.space().objects());
  if (std::none_of(rows.begin(), rows.end(), [](const Row& row) { return row.empty(); })) {
    throw NotApplicable("its objects cannot be empty");
  }
  for (const auto check : {check_values, check_symmetry, check_zero, check_batches, check_bounds}) {
    check(probe);
  }
  if (probe.space().view().triangle_inequality()) {
    check_triangles(probe);
  }
}

/// A few objects of each sample, after two empty ones if its kind has such.
std::vector<Sample> add_empty_objects(std::vector<Sample> samples) {
  for (Sample& sample : samples) {
    const objects::Kind kind = sample.objects.kind;
    if (kind != objects::Kind::vectors && kind != objects::Kind::matrix) {
      std::vector<Row> rows = rows_of(sample.objects);
      rows.insert(rows.begin(), 2, Row());
      sample.objects = objects_from(rows, kind, sample.objects.dimension);
    }
  }
  return samples;
}

}  // namespace

std::vector<Check> metric_checks(const host::Configured& metric, const SampleSource& source) {
  const auto on = [&](const std::vector<Sample>& samples, void (*check)(const Probe&)) {
    std::vector<Trial> trials;
    trials.reserve(samples.size());
    for (const Sample& sample : samples) {
      trials.push_back(
          {sample, [=](const objects::Objects& objects) { Probe::run(metric, objects, check); }});
    }
    return trials;
  };
  // More than the 64 lanes of the widest vector register.
  const auto samples = source.draw(metric.plugin().accepts(), 70);
  const auto few = source.draw(metric.plugin().accepts(), 20);
  return {
      {"values", "no distance is NaN or negative", on(samples, check_values),
       /*lists_objects=*/true, /*counts_refusals=*/true},
      {"symmetry", "d(a, b) = d(b, a), to the bit", on(samples, check_symmetry)},
      {"zero", "equal objects are at distance 0", on(few, check_zero)},
      {"order", "reordering or repeating objects changes no distance", on(samples, check_order)},
      {"triangle", "the declared triangle inequality holds", on(samples, check_triangles)},
      {"norm", "distances are the declared norm of the coordinates", on(samples, check_norm)},
      {"reach", "coordinates lie within the reach of their distance", on(samples, check_reach)},
      {"batches", "batch calls give the bits of the pair call", on(samples, check_batches)},
      {"bounds", "results are exact up to their bound", on(samples, check_bounds)},
      {"in-place", "objects that are left in place give the same bits", on(few, check_in_place)},
      {"empty", "empty objects keep these rules",
       on(add_empty_objects(few), check_with_empty_objects)},
      {"threads", "concurrent calls give the same bits", on(few, check_concurrency)},
  };
}

}  // namespace genielab::authoring
