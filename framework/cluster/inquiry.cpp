#include "cluster/inquiry.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "cluster/tree_call.hpp"
#include "host/needs.hpp"
#include "objects/errors.hpp"

namespace genielab::cluster {
namespace {

/// Counts the calls that are under way.
class Descent {
 public:
  Descent(int& depth, const host::Plugin& plugin) : depth_(depth) {
    constexpr int limit = 16;
    if (depth_ == limit) {
      throw InputError(
          fmt::format("{} is called by methods that call each other without end", plugin.title()));
    }
    ++depth_;
  }
  ~Descent() { --depth_; }
  Descent(const Descent&) = delete;
  Descent& operator=(const Descent&) = delete;

 private:
  int& depth_;
};

void rename_rows_to_ranks(Answer& answer, const Ranking& ranking) {
  std::vector<Rank> ranks(ranking.rows.size());
  std::vector<std::uint32_t> labels(answer.labels.size());
  for (Rank rank = 0; rank < ranks.size(); ++rank) {
    ranks[ranking.rows[rank]] = rank;
  }
  for (Edge& merge : answer.hierarchy.merges) {
    merge = {ranks[merge.from], ranks[merge.to], merge.distance};
  }
  for (std::size_t row = 0; row < labels.size(); ++row) {
    labels[ranks[row]] = answer.labels[row];
  }
  answer.labels = std::move(labels);
}

}  // namespace

Answer Inquiry::call_method(const host::Configured& method, bool is_hierarchical,
                            std::size_t clusters) {
  const bool in_file_order = host::wants_file_order(method);
  const host::Space& space =
      in_file_order ? fitted_.space_in_file_order(job_) : fitted_.space(job_);
  const std::uint64_t seed = fitted_.problem().seed;
  Answer answer;
  if (is_hierarchical) {
    answer.hierarchy.merges = host::call_hierarchy(method, space, seed, job_);
  } else {
    answer.labels = host::call_partition(method, space, clusters, seed, job_);
  }
  if (in_file_order) {
    rename_rows_to_ranks(answer, *fitted_.ranking(job_));
  }
  answer.labels = number_by_appearance(std::move(answer.labels));
  return answer;
}

std::shared_ptr<const Answer> Inquiry::answer(const Method& method, std::size_t clusters) {
  const std::uint32_t use_of_k = method.use_of_k();
  if (use_of_k == GENIELAB_K_UNUSED) {
    clusters = 0;
  } else if (clusters != 0) {
    check_cluster_count(static_cast<std::int64_t>(clusters), fitted_.count());
  } else if (use_of_k == GENIELAB_K_REQUIRED) {
    throw NotApplicable(
        fmt::format("{} needs the number of clusters; give `k`", method.plugin.plugin().title()));
  }
  Method plain = method;
  if (plain.tree) {
    plain.tree->outliers = false;
  }
  const Descent descent(depth_, method.plugin.plugin());
  const std::string call = fmt::format("{} {} {}", clusters, method.tree.has_value(), plain.spec());
  if (!method.tree) {
    return answers_.get(
        call, [&] { return call_method(method.plugin, method.is_hierarchical(), clusters); });
  }

  const auto [first, is_new] = first_demands_.try_emplace(call, demand_);
  const Demand present = std::exchange(demand_, first->second);
  const std::string key = fmt::format("{} after {} {} {}", call, demand_.neighbours,
                                      demand_.reachability, demand_.neighbours_of_tree);
  auto found = answers_.get(key, [&] {
    Answer made = call_tree_method(*this, plain, clusters);
    made.demand = demand_;
    return made;
  });
  demand_ = is_new ? found->demand : present;
  if (found->tree) {
    latest_tree_ = found->tree;
  }
  return found;
}

std::vector<std::uint32_t> Inquiry::labels(const Method& method, std::size_t clusters) {
  if (method.tree && method.tree->outliers) {
    return labels(around(fitted_.problem().registry, "outliers", method), clusters);
  }
  if (clusters == 0 && !method.can_choose_k()) {
    clusters = choose_k(method);
  }
  const auto found = answer(method, clusters);
  return method.is_hierarchical() ? cut(found->hierarchy, clusters) : found->labels;
}

void Inquiry::require_fit(const Method& method) {
  if (const host::Plugin& plugin = method.plugin.plugin(); host::needs_of(plugin) != 0) {
    const host::Space& space = fitted_.space(job_);
    host::require_fit(plugin, space, space.view().raw(), "Genie takes any metric");
  }
}

std::size_t Inquiry::choose_k(const Method& method) {
  require_fit(method);
  const Method judge = around(fitted_.problem().registry, "auto", method);
  return std::max<std::size_t>(cluster_count(labels(judge, 0)), 1);
}

}  // namespace genielab::cluster
