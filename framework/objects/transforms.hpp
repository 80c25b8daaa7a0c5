// Changes to the objects before they are clustered.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "objects/objects.hpp"
#include "objects/parameter.hpp"

namespace genielab::objects {

struct Transform {
  std::string name;
  std::string summary;
  Kinds accepts = 0;
  std::vector<Parameter> parameters;
  void (*change)(Objects& objects, const Arguments& complete) = nullptr;

  /// The arguments, checked and with the defaults. Throws InputError.
  Arguments complete(const Arguments& given) const;

  /// The kind stays the same. Throws NotApplicable for objects that it does not accept.
  void apply(Objects& objects, const Arguments& given = {}) const;
};

/// binarize (threshold) and standardize.
std::span<const Transform> transforms();

/// Standardizes both by the means and deviations of `fitted`. They have one kind and dimension.
void standardize_together(Objects& fitted, Objects& newcomers);

/// Throws InputError with the nearest name.
const Transform& find_transform(std::string_view name);

}  // namespace genielab::objects
