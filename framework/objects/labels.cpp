#include "objects/labels.hpp"

#include <algorithm>
#include <cmath>

#include "objects/decimal.hpp"

namespace genielab::objects {
namespace {

/// NumPy and pandas write whole numbers as "1.0" or "1.000e+00". Other names stay as they are,
/// since "1.10" and "1.1" may well differ.
std::string plain_name(std::string_view name) {
  const double value = parse_decimal(name);
  if (name.find('.') != std::string_view::npos && value == std::floor(value) &&
      std::abs(value) < 0x1p53) {
    return std::to_string(static_cast<std::int64_t>(value));
  }
  return std::string(name);
}

}  // namespace

std::optional<std::uint32_t> Labels::find(std::string_view name) const {
  const auto found = std::find(names.begin(), names.end(), plain_name(name));
  return found == names.end() ? std::nullopt : std::optional<std::uint32_t>(found - names.begin());
}

std::uint32_t LabelCollector::add(std::string_view name) {
  const bool as_before = !labels_.classes.empty() && labels_.names[labels_.classes.back()] == name;
  labels_.classes.push_back(as_before ? labels_.classes.back() : class_named(name));
  return labels_.classes.back();
}

std::uint32_t LabelCollector::class_named(std::string_view name) {
  std::string spelling(name);
  if (const auto known = classes_.find(spelling); known != classes_.end()) {
    return known->second;
  }
  const auto [entry, is_new] = classes_.try_emplace(plain_name(name), labels_.names.size());
  const std::uint32_t number = entry->second;
  if (is_new) {
    labels_.names.push_back(entry->first);
  }
  classes_.try_emplace(std::move(spelling), number);
  return number;
}

Labels make_labels(std::span<const std::uint32_t> numbers) {
  LabelCollector collector;
  for (const std::uint32_t number : numbers) {
    collector.add(std::to_string(number));
  }
  return collector.take();
}

}  // namespace genielab::objects
