#include "host/inequity.hpp"

#include <fmt/format.h>

#include <map>

#include "host/inside_plugin.hpp"
#include "host/plugin_error.hpp"

namespace genielab::host {
namespace {

/// Makes a call whose last arguments are the index's value and the error.
template <class Function, class... Leading>
double checked_index(const Plugin& plugin, const std::string& label, Function function,
                     Leading... leading) {
  try {
    const InsidePlugin inside(plugin, label);
    double result = 0;
    detail::call(function, leading..., &result);
    if (!(result >= 0 && result <= 1)) {
      throw Error(GENIELAB_FAILED, fmt::format("the value {} is not from 0 to 1", result));
    }
    return result;
  } catch (const Error& error) {
    throw_plugin_error(plugin, error);
  }
}

double evaluate_histogram(const Configured& index, const std::string& label,
                          std::span<const std::uint64_t> sizes,
                          std::span<const std::uint64_t> counts) {
  const genielab_histogram histogram{sizeof histogram, sizes.data(), counts.data(), sizes.size()};
  return checked_index(index.plugin(), label, index.plugin().calls<genielab_inequity>().evaluate,
                       &index.raw(), &histogram);
}

}  // namespace

double inequity_of(const Configured& index, std::span<const std::uint64_t> sizes) {
  if (sizes.size() < 2) {
    return 0;
  }
  std::map<std::uint64_t, std::uint64_t> histogram;
  for (const std::uint64_t size : sizes) {
    ++histogram[size];
  }
  std::vector<std::uint64_t> distinct;
  std::vector<std::uint64_t> counts;
  for (const auto& [size, count] : histogram) {
    distinct.push_back(size);
    counts.push_back(count);
  }
  return evaluate_histogram(index, {}, distinct, counts);
}

InequityTracker::InequityTracker(Configured index, std::uint64_t count, std::string label)
    : index_(std::move(index)),
      label_(std::move(label)),
      clusters_(count),
      sizes_{1},
      counts_{count} {
  const Plugin& plugin = index_.plugin();
  const auto ask = plugin.descriptor.extension;
  const void* offered = ask != nullptr ? ask(GENIELAB_INCREMENTAL_INEQUITY, 1) : nullptr;
  if (offered == nullptr) {
    return;
  }
  const auto calls = read_table<genielab_incremental_inequity>(offered);
  if (calls.start == nullptr || calls.merge == nullptr) {
    return;
  }
  try {
    const InsidePlugin inside(plugin, label_);
    detail::call(calls.start, &index_.raw(), count, &state_);
  } catch (const Error& error) {
    throw_plugin_error(plugin, error);
  }
  incremental_ = calls;
}

InequityTracker::~InequityTracker() {
  if (incremental_.release != nullptr) {
    incremental_.release(state_);
  }
}

double InequityTracker::merge(std::uint64_t a, std::uint64_t b) {
  if (--clusters_ < 2) {
    return 0;
  }
  if (incremental_.merge != nullptr) {
    return checked_index(index_.plugin(), label_, incremental_.merge, state_, a, b);
  }
  change_count(a, -1);
  change_count(b, -1);
  change_count(a + b, +1);
  return evaluate_histogram(index_, label_, sizes_, counts_);
}

void InequityTracker::change_count(std::uint64_t size, std::int64_t change) {
  const std::size_t bin = std::lower_bound(sizes_.begin(), sizes_.end(), size) - sizes_.begin();
  if (bin == sizes_.size() || sizes_[bin] != size) {
    sizes_.insert(sizes_.begin() + bin, size);
    counts_.insert(counts_.begin() + bin, 0);
  }
  counts_[bin] += change;
  if (counts_[bin] == 0) {
    sizes_.erase(sizes_.begin() + bin);
    counts_.erase(counts_.begin() + bin);
  }
}

}  // namespace genielab::host
