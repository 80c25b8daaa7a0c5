// One run of a method, with the methods that it calls. Objects are named by rank.
#pragma once

#include <map>
#include <memory>
#include <string>
#include <vector>

#include "cluster/fitted.hpp"
#include "cluster/hierarchy.hpp"
#include "cluster/method.hpp"

namespace genielab::cluster {

/// What one call of a method gave.
struct Answer {
  /// Whichever the method builds. The labels are numbered by first appearance.
  Hierarchy hierarchy;
  std::vector<std::uint32_t> labels;
  /// The settings that it chose.
  host::Arguments picked;
  /// The last that it asked for, or else that a method under it did. May be null.
  std::shared_ptr<const SpanningTree> tree;
  /// Of the run, once the call was over.
  Demand demand;
};

class Inquiry {
 public:
  Inquiry(Fitted& fitted, Shelf<const Answer>& answers, const host::Job& job)
      : fitted_(fitted), answers_(answers), job_(job) {}

  Fitted& fitted() { return fitted_; }
  Demand& demand() { return demand_; }
  const host::Job& job() const { return job_; }

  /// `clusters` is 0 for none, which is NotApplicable to a method that requires k. Marks no
  /// outliers.
  std::shared_ptr<const Answer> answer(const Method& method, std::size_t clusters);

  /// The same as labels, from a cut if need be, and with the outliers if the method asks for them.
  /// Without k, a method that cannot choose it gets that of choose_k.
  std::vector<std::uint32_t> labels(const Method& method, std::size_t clusters);

  /// Throws NotApplicable if the space lacks what the method needs.
  void require_fit(const Method& method);

  /// The k that `auto` finds for a method.
  std::size_t choose_k(const Method& method);

  /// Of the latest answer that had one.
  const std::shared_ptr<const SpanningTree>& latest_tree() const { return latest_tree_; }

 private:
  Answer call_method(const host::Configured& method, bool is_hierarchical, std::size_t clusters);

  Fitted& fitted_;
  Shelf<const Answer>& answers_;
  const host::Job& job_;
  Demand demand_;
  /// What the demand was when each call was first made, so that the same call is the same work.
  std::map<std::string, Demand> first_demands_;
  std::shared_ptr<const SpanningTree> latest_tree_;
  int depth_ = 0;
};

}  // namespace genielab::cluster
