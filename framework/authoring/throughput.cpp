#include <fmt/format.h>

#include <ctime>

#include "authoring/check.hpp"
#include "authoring/probe.hpp"
#include "authoring/rows.hpp"
#include "objects/errors.hpp"

namespace genielab::authoring {
namespace {

/// By processor time, which other work on the machine disturbs less than the clock.
double million_pairs_a_second(std::size_t pairs, const std::function<void()>& evaluate) {
  const std::clock_t start = std::clock();
  double seconds = 0;
  double millions = 0;
  while (seconds < 0.01) {
    evaluate();
    millions += static_cast<double>(pairs) / 1e6;
    seconds = static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
  }
  return millions / seconds;
}

std::string time_calls(const Probe& probe) {
  const Kernel& calls = probe.calls();
  const std::vector<Rank> all = first_indices(probe.count());
  const std::size_t pairs = all.size() * all.size();
  const double singly = million_pairs_a_second(pairs, [&] {
    for (const Rank a : all) {
      for (const Rank b : all) {
        calls.distance(a, b);
      }
    }
  });
  std::vector<double> results(all.size());
  const double in_rows = million_pairs_a_second(pairs, [&] {
    for (const Rank from : all) {
      calls.distances(from, all, nullptr, results.data());
    }
  });
  const auto rows = calls.pack(all);
  const auto columns = calls.pack(all);
  const std::vector<double> bounds(all.size(), infinity);
  std::vector<Edge> found(pairs);
  const double in_blocks = million_pairs_a_second(pairs, [&] {
    calls.pairs_within(*rows, *columns, bounds.data(), bounds.data(), found.data());
  });
  return fmt::format("{:.3g} one by one, {:.3g} in rows, {:.3g} in blocks", singly, in_rows,
                     in_blocks);
}

}  // namespace

std::string measure_throughput(const host::Configured& metric, const SampleSource& source) {
  for (const Sample& sample : source.draw(metric.plugin().accepts(), 128)) {
    try {
      std::string rates;
      Probe::run(metric, sample.objects, [&](const Probe& probe) { rates = time_calls(probe); });
      return fmt::format("million pairs a second: {}\none thread, no bounds; {}", rates,
                         sample.description);
    } catch (const InputError&) {
      continue;  // The metric may accept the next sample.
    }
  }
  throw NotApplicable("it refused every sample");
}

}  // namespace genielab::authoring
