#include "cluster/clusterer.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "objects/errors.hpp"

namespace genielab::cluster {
namespace {

Partition partition_by_rows(std::span<const std::uint32_t> labels, const Ranking& ranking) {
  Partition partition(labels.size());
  for (std::size_t rank = 0; rank < labels.size(); ++rank) {
    partition[ranking.rows[rank]] = labels[rank];
  }
  return number_by_appearance(std::move(partition));
}

/// Gathers a Clustering, cut by cut.
class Cutter {
 public:
  Cutter(Inquiry& inquiry, const Method& method)
      : inquiry_(inquiry), method_(method), ranking_(inquiry.fitted().ranking(inquiry.job())) {}

  void add_cut(std::size_t asked) {
    const bool is_chosen = asked == auto_k || method_.always_chooses_k();
    const std::size_t given =
        asked == auto_k && !method_.can_choose_k() ? inquiry_.choose_k(method_) : asked;
    Cut cut{given};
    if (!cuts_one_hierarchy()) {
      cut.partition = partition_by_rows(inquiry_.labels(method_, given), *ranking_);
    }
    cut.picked = take_answer(given)->picked;
    if (is_chosen) {
      cut.clusters = method_.can_choose_k() ? cluster_count(cut.partition) : given;
      cut.picked["k"] = static_cast<std::int64_t>(cut.clusters);
    }
    result_.cuts.push_back(std::move(cut));
  }

  Clustering finish() {
    if (!first_answer_) {
      take_answer(0);
    }
    const host::Job& job = inquiry_.job();
    if (method_.is_hierarchical()) {
      const Hierarchy& by_ranks = first_answer_->hierarchy;
      result_.hierarchy = {edges_by_rows(by_ranks.merges, *ranking_), by_ranks.forced};
    }
    job.for_each(cuts_one_hierarchy() ? result_.cuts.size() : 0, [&](std::size_t i, unsigned) {
      result_.cuts[i].partition = cut(*result_.hierarchy, result_.cuts[i].clusters);
    });
    if (const auto& tree = method_.tree) {
      result_.tree =
          first_answer_->tree
              ? first_answer_->tree
              : inquiry_.fitted().tree(tree->strategy, tree->mutual_reachability.value_or(0),
                                       inquiry_.demand(), job);
    }
    warn();
    return std::move(result_);
  }

 private:
  /// Such cuts wait until the end, and are then made side by side.
  bool cuts_one_hierarchy() const {
    return method_.has_one_hierarchy() && !(method_.tree && method_.tree->outliers);
  }

  std::shared_ptr<const Answer> take_answer(std::size_t clusters) {
    auto answer = inquiry_.answer(method_, clusters);
    if (!first_answer_) {
      first_answer_ = answer;
    }
    return answer;
  }

  bool splits_equal_objects(const Cut& cut) const {
    if (method_.has_one_hierarchy() && undoes_merge_at_zero(*result_.hierarchy, cut.clusters)) {
      return true;
    }
    const std::vector<std::uint32_t>& rows = ranking_->rows;
    for (std::size_t rank = 1; rank < rows.size() && ranking_->has_repeats(); ++rank) {
      if (ranking_->repeats[rank] != 0 &&
          cut.partition[rows[rank]] != cut.partition[rows[rank - 1]]) {
        return true;
      }
    }
    return false;
  }

  void warn() {
    std::optional<std::size_t> least_that_splits;
    for (const Cut& cut : result_.cuts) {
      const std::size_t found = cuts_one_hierarchy() ? cut.clusters : cluster_count(cut.partition);
      if (found == 0) {
        result_.warnings.emplace_back("the method found no cluster: all objects are noise");
      } else if (found < cut.clusters) {
        result_.warnings.push_back(
            fmt::format("the method found only {} of the k = {} clusters", found, cut.clusters));
      }
      if (cut.clusters < least_that_splits.value_or(cut.clusters + 1) &&
          splits_equal_objects(cut)) {
        least_that_splits = cut.clusters;
      }
    }
    if (least_that_splits) {
      result_.warnings.push_back(split_warning(*least_that_splits));
    }
  }

  Inquiry& inquiry_;
  const Method& method_;
  std::shared_ptr<const Ranking> ranking_;
  std::shared_ptr<const Answer> first_answer_;
  Clustering result_;
};

}  // namespace

Clustering Clusterer::run(const Method& method, std::span<const std::size_t> counts,
                          const host::Job& job) {
  if (counts.empty() && !method.is_hierarchical()) {
    throw InputError(fmt::format("{} gives no hierarchy, so it needs the number of clusters, `k`",
                                 method.plugin.plugin().title()));
  }
  Clustering result;
  const Bill bill = fitted_.ledger().measure("run", [&] {
    Inquiry inquiry(fitted_, answers_, job);
    Cutter cutter(inquiry, method);
    for (const std::size_t count : counts) {
      if (count != auto_k && !method.always_chooses_k()) {
        check_cluster_count(static_cast<std::int64_t>(count), fitted_.count());
      }
    }
    for (const std::size_t count : counts) {
      cutter.add_cut(count);
    }
    result = cutter.finish();
  });
  result.cost = total_of(bill);
  return result;
}

void check_takes_k(const Method& method) {
  if (method.always_chooses_k()) {
    throw InputError(fmt::format("{} chooses the number of clusters by itself; give `k=auto`",
                                 method.plugin.plugin().title()));
  }
}

}  // namespace genielab::cluster
