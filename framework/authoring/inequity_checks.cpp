// A sample is a list of cluster sizes, held as vectors of one number so that it can be shrunk.
#include <fmt/format.h>

#include <algorithm>
#include <genielab/plugin/random.hpp>
#include <numeric>

#include "authoring/check.hpp"
#include "authoring/threads.hpp"
#include "host/inequity.hpp"
#include "objects/errors.hpp"
#include "objects/joined.hpp"

namespace genielab::authoring {
namespace {

using Sizes = std::vector<std::uint64_t>;
using SizesCheck = void (*)(const host::Configured& index, const Sizes& sizes);

constexpr double rounding_allowance = 1e-12;

std::string show_sizes(Sizes sizes) {
  std::sort(sizes.rbegin(), sizes.rend());
  return fmt::format("the sizes ({})", objects::joined(sizes, ", "));
}

std::uint64_t total_of(const Sizes& sizes) {
  return std::accumulate(sizes.begin(), sizes.end(), std::uint64_t{0});
}

/// The host refuses a value outside [0, 1].
double index_of(const host::Configured& index, const Sizes& sizes) {
  try {
    return host::inequity_of(index, sizes);
  } catch (const Failure& fault) {
    throw Failure(fmt::format("for {}, {}", show_sizes(sizes), fault.what()));
  }
}

void check_range(const host::Configured& index, const Sizes& sizes) { index_of(index, sizes); }

void check_equal_sizes(const host::Configured& index, const Sizes& sizes) {
  const Sizes equal(sizes.size(), *std::max_element(sizes.begin(), sizes.end()));
  if (const double value = index_of(index, equal); value > rounding_allowance) {
    throw Failure(fmt::format("{} give {}", show_sizes(equal), value));
  }
}

void check_transfers(const host::Configured& index, const Sizes& sizes) {
  const double before = index_of(index, sizes);
  for (std::size_t giver = 0; giver < sizes.size(); ++giver) {
    for (std::size_t taker = 0; taker < sizes.size(); ++taker) {
      if (sizes[giver] < sizes[taker] + 2) {
        continue;
      }
      Sizes moved = sizes;
      --moved[giver];
      ++moved[taker];
      if (const double after = index_of(index, moved); after > before + rounding_allowance) {
        throw Failure(fmt::format("{} give {}, but {}, which are more even, give {}",
                                  show_sizes(sizes), before, show_sizes(moved), after));
      }
    }
  }
}

/// Merges as many single objects as the sizes hold, in a random order.
void follow_merges(const host::Configured& index, const Sizes& sizes) {
  Sizes clusters(std::min<std::uint64_t>(total_of(sizes), 60), 1);
  host::InequityTracker tracker(index, clusters.size());
  Random random(total_of(sizes));
  while (clusters.size() > 2) {
    random.shuffle(std::span(clusters));
    const std::uint64_t absorbed = clusters.back();
    clusters.pop_back();
    const double tracked = tracker.merge(clusters.back(), absorbed);
    clusters.back() += absorbed;
    if (const double whole = index_of(index, clusters); tracked != whole) {
      throw Failure(fmt::format("{} give {}, but the merges that lead to them give {}",
                                show_sizes(clusters), whole, tracked));
    }
  }
}

void check_incremental(const host::Configured& index, const Sizes& sizes) {
  const auto extension = index.plugin().descriptor.extension;
  if (extension == nullptr || extension(GENIELAB_INCREMENTAL_INEQUITY, 1) == nullptr) {
    throw NotApplicable("not offered");
  }
  try {
    follow_merges(index, sizes);
  } catch (const InputError& refusal) {
    throw Failure(refusal.what());  // It would stop every clustering.
  }
}

void check_concurrent_evaluation(const host::Configured& index, const Sizes& sizes) {
  std::vector<std::pair<Sizes, double>> expected;
  for (Sizes varied = sizes; expected.size() < 20; ++varied[0]) {
    expected.emplace_back(varied, index_of(index, varied));
  }
  repeat_on_many_threads([&] {
    for (const auto& [varied, alone] : expected) {
      if (const double value = index_of(index, varied); value != alone) {
        throw Failure(fmt::format("{} give {}, but {} with other calls running", show_sizes(varied),
                                  alone, value));
      }
    }
  });
}

/// Small sizes with ties and empty clusters, large ones, and all objects in one cluster.
std::vector<Sample> draw_sizes(std::size_t samples, std::uint64_t seed) {
  Random random(seed);
  std::vector<Sample> drawn;
  for (std::size_t i = 0; i < samples; ++i) {
    constexpr std::uint64_t limits[] = {4, 20, 1000, 1, 100'000'000};
    std::vector<double> sizes(2 + random.below(11));
    for (double& size : sizes) {
      size = static_cast<double>(random.below(limits[i % std::size(limits)]));
    }
    sizes[0] += static_cast<double>(1 + random.below(50));
    drawn.push_back({"cluster sizes", objects::make_vectors(std::move(sizes), 1)});
  }
  return drawn;
}

}  // namespace

std::vector<Check> inequity_checks(const host::Configured& index, std::uint64_t seed) {
  const auto make = [&](const char* name, const char* claim, SizesCheck check,
                        std::size_t samples) {
    const auto test = [=](const objects::Objects& objects) {
      const Sizes sizes(objects.values.begin(), objects.values.end());
      if (sizes.size() < 2 || total_of(sizes) == 0) {
        throw NotApplicable("an index needs two clusters and an object");
      }
      check(index, sizes);
    };
    Check made{name, claim, {}, /*lists_objects=*/false};
    for (Sample& sample : draw_sizes(samples, seed)) {
      made.trials.push_back({std::move(sample), test});
    }
    return made;
  };
  return {
      make("range", "values are from 0 to 1", check_range, 500),
      make("equality", "equal sizes give 0", check_equal_sizes, 200),
      make("pigou-dalton", "moving an object to a smaller cluster never raises it", check_transfers,
           200),
      make("incremental", "following merges gives the same bits", check_incremental, 40),
      make("threads", "concurrent calls give the same bits", check_concurrent_evaluation, 5),
  };
}

}  // namespace genielab::authoring
