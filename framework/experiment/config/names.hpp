// Giving each variant of a data set or method a name of its own.
#pragma once

#include <functional>
#include <map>
#include <set>
#include <string>
#include <vector>

#include "experiment/config/variants.hpp"

namespace genielab::experiment {

/// The text with each {key} replaced by that variable or setting. A variable "metric.p" also
/// answers to {p}. Adds the keys of the variables that it used to `used`.
std::string fill_placeholders(const Node& text, const Variant& variant,
                              std::set<std::string>& used);

/// Entries under unique names, within the limits. Its members throw InputError.
class NamedEntries {
 public:
  /// For an entry without a name. It adds the variables that it shows to `used`.
  using DefaultName = std::function<std::string(const Variant&, std::set<std::string>& used)>;

  /// `key` is where an entry keeps its name.
  NamedEntries(std::string key, DefaultName default_name)
      : key_(std::move(key)), default_name_(std::move(default_name)) {}

  /// The variants of one entry. Variables that their name leaves out are appended to it, unless
  /// the config gave a name that tells them apart.
  void add(std::vector<Variant> variants);
  void add_named(Node entry);

  /// The entries, to replace `list`.
  Node finish(const Node& list);

 private:
  std::string name_of(const Variant& variant, bool with_rest) const;

  std::string key_;
  DefaultName default_name_;
  Node::List entries_;
  std::map<std::string, std::string> places_;
  std::size_t bytes_ = 0;
};

}  // namespace genielab::experiment
