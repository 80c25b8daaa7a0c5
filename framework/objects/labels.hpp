// A partition whose classes have names.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

namespace genielab::objects {

struct Labels {
  /// The class of each object, numbered from 0 by first appearance.
  std::vector<std::uint32_t> classes;
  /// The name of each class. "1.0" and "1" are one class, named "1".
  std::vector<std::string> names;

  /// The class with that name, such as a noise label; nothing if no object has it.
  std::optional<std::uint32_t> find(std::string_view name) const;
};

/// Builds Labels one object at a time.
class LabelCollector {
 public:
  /// Returns the object's class.
  std::uint32_t add(std::string_view name);
  /// The class of that name, which is new if the name is. It adds no object.
  std::uint32_t class_named(std::string_view name);

  const Labels& labels() const { return labels_; }
  Labels take() { return std::move(labels_); }

 private:
  Labels labels_;
  /// Under every spelling seen.
  std::unordered_map<std::string, std::uint32_t> classes_;
};

/// Labels whose names are these numbers.
Labels make_labels(std::span<const std::uint32_t> numbers);

}  // namespace genielab::objects
