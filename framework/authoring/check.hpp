// The checks of each kind of plugin. A check is one clause of the contract in plugin.h.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "authoring/samples.hpp"
#include "host/job.hpp"
#include "host/registry.hpp"

namespace genielab::authoring {

struct Trial {
  Sample sample;
  /// Runs in a child process, on the sample or on less. Throws Failure with the fault, or
  /// InputError if the check does not apply to these objects.
  std::function<void(const objects::Objects&)> test;
};

struct Check {
  std::string name;
  /// What holds if it passes.
  std::string claim;
  std::vector<Trial> trials;
  /// False if a fault's own words are the whole counterexample.
  bool lists_objects = true;
  /// Whether a pass says how many trials did not apply.
  bool counts_refusals = false;
};

// The first check of each list is the one that the others build on.
std::vector<Check> metric_checks(const host::Configured& metric, const SampleSource& source);
std::vector<Check> inequity_checks(const host::Configured& index, std::uint64_t seed);
/// These two take their spaces from the metrics of `built_in`, which must outlive the checks.
std::vector<Check> strategy_checks(const host::Configured& strategy, const SampleSource& source,
                                   const host::Registry& built_in);
std::vector<Check> method_checks(const host::Configured& subject, const SampleSource& source,
                                 const host::Registry& built_in);

/// A line for the author on how many pairs each call does in a second. Throws as a trial does.
std::string measure_throughput(const host::Configured& metric, const SampleSource& source);

}  // namespace genielab::authoring
