#include "cluster/tree_call.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <list>

#include "cluster/clusterer.hpp"
#include "host/inequity.hpp"
#include "host/lent_space.hpp"
#include "host/needs.hpp"
#include "host/plugin_error.hpp"
#include "host/services.hpp"
#include "objects/errors.hpp"

namespace genielab::cluster {
namespace {

class TreeCall : public host::PluginCall {
 public:
  TreeCall(Inquiry& inquiry, const Method& method)
      : PluginCall(method.plugin.plugin(), inquiry.job(), inquiry.fitted().problem().seed),
        inquiry_(inquiry),
        fitted_(inquiry.fitted()),
        method_(method),
        settings_(*method.tree),
        ranking_(fitted_.ranking(job())) {
    name_objects(fitted_.problem().objects, ranking_->rows);
  }

  Answer answer(std::uint32_t clusters) {
    inquiry_.require_fit(method_);
    was_given_k_ = clusters > 0;
    if (method_.is_hierarchical()) {
      merge(clusters);
    } else {
      partition(clusters);
    }
    return std::move(answer_);
  }

 private:
  struct Tracking {
    TreeCall& call;
    host::InequityTracker tracker;

    Tracking(TreeCall& owner, const host::Configured& index)
        : call(owner), tracker(index, owner.fitted_.count(), owner.job().label) {}
  };

  template <class Function, class... Results>
  void enter(Function function, std::uint32_t clusters, Results... results) {
    const genielab_tree tree{sizeof tree,
                             this,
                             static_cast<Rank>(fitted_.count()),
                             settings_.mutual_reachability.value_or(GENIELAB_UNSET),
                             ranking_->repeats.data(),
                             served<&TreeCall::edges>,
                             served<&TreeCall::neighbours>,
                             served<&TreeCall::distinct_neighbours>,
                             served<&TreeCall::space>,
                             served<&TreeCall::track_inequity>,
                             served<&TreeCall::run_hierarchy>,
                             served<&TreeCall::run_partition>,
                             served<&TreeCall::picked>};
    if (tree.count > 1) {
      run([&] {
        detail::call(function, &method_.plugin.raw(), &tree, services(), clusters, results...);
      });
    }
  }

  genielab_tree_method calls() const {
    return method_.plugin.plugin().calls<genielab_tree_method>();
  }

  void merge(std::uint32_t clusters) {
    std::vector<Edge>& merges = answer_.hierarchy.merges;
    merges.resize(fitted_.count() - 1);
    std::vector<std::uint8_t> forced(merges.size());
    enter(calls().hierarchy, clusters, merges.data(), forced.data());
    host::check_spanning(method_.plugin.plugin(), merges);
    answer_.hierarchy.forced.assign(forced.begin(), forced.end());
  }

  void partition(std::uint32_t clusters) {
    const std::string title = method_.plugin.plugin().title();
    std::vector<std::uint32_t> labels(fitted_.count());
    enter(calls().partition, clusters, labels.data());
    for (const std::uint32_t label : labels) {
      if (label != noise && label >= labels.size()) {
        throw Failure(fmt::format("{} returned the label {}; labels must be noise or below n = {}",
                                  title, label, labels.size()));
      }
    }
    answer_.labels = number_by_appearance(std::move(labels));
    if (const std::size_t found = cluster_count(answer_.labels); clusters > 0 && found > clusters) {
      throw Failure(fmt::format("{} returned {} clusters for k = {}", title, found, clusters));
    }
  }

  /// A member as a slot of genielab_tree.
  template <auto member, class Type = decltype(member)>
  struct Slot;
  template <auto member, class... Arguments>
  struct Slot<member, void (TreeCall::*)(Arguments...)> {
    static genielab_status call(void* state, Arguments... arguments, genielab_error* error) {
      TreeCall& self = *static_cast<TreeCall*>(state);
      return self.serve(error, [&] { (self.*member)(arguments...); });
    }
  };
  template <auto member>
  static constexpr auto served = &Slot<member>::call;

  void edges(std::uint32_t reachability, const Edge** first) {
    answer_.tree = fitted_.tree(settings_.strategy, reachability, inquiry_.demand(), job());
    has_own_tree_ = true;
    lent_.push_back(answer_.tree);
    *first = answer_.tree->edges.data();
  }

  void neighbours(std::uint32_t wanted, genielab_neighbours* table) {
    lend(fitted_.neighbours(settings_.strategy, wanted, inquiry_.demand(), job()), wanted, table);
  }

  void distinct_neighbours(std::uint32_t wanted, genielab_neighbours* table) {
    lend(fitted_.distinct_neighbours(settings_.strategy, wanted, inquiry_.demand(), job()), wanted,
         table);
  }

  void lend(const std::shared_ptr<const Neighbours>& found, std::uint32_t wanted,
            genielab_neighbours* table) {
    lent_.push_back(found);
    *table = found->table(wanted);
  }

  void space(const genielab_space** table) {
    const host::Space& all = fitted_.space(job());
    work_on(all);
    if (!space_) {
      space_.emplace(method_.plugin.plugin(), all.view().raw(), job());
    }
    *table = space_->table();
  }

  void track_inequity(const char* index, genielab_tracker* tracker) {
    const host::Registry& registry = fitted_.problem().registry;
    *tracker = {
        &trackers_.emplace_back(*this, registry.configure(host::PluginKind::inequity, index)),
        &track_merge};
  }

  static genielab_status track_merge(void* state, std::uint64_t a, std::uint64_t b, double* result,
                                     genielab_error* error) {
    Tracking& tracking = *static_cast<Tracking*>(state);
    return tracking.call.serve(error, [&] { *result = tracking.tracker.merge(a, b); });
  }

  Method delegate(const char* text) const {
    if (!host::has_flag(method_.plugin.plugin(), GENIELAB_DELEGATES)) {
      throw Failure(fmt::format("{} runs another method, so it must declare GENIELAB_DELEGATES",
                                method_.plugin.plugin().title()));
    }
    Method other = choose_method(fitted_.problem().registry, host::parse_spec(text));
    if (other.tree) {
      other.tree->strategy = settings_.strategy;
      if (!other.tree->mutual_reachability) {
        other.tree->mutual_reachability = settings_.mutual_reachability;
      }
    }
    return other;
  }

  void adopt_latest_tree() {
    if (!has_own_tree_) {
      answer_.tree = inquiry_.latest_tree();
    }
  }

  void run_hierarchy(const char* text, std::uint32_t clusters, Edge* merges, std::int32_t* built) {
    const Method other = delegate(text);
    const bool lacks_k = clusters == 0 && other.use_of_k() == GENIELAB_K_REQUIRED;
    *built = other.is_hierarchical() && !lacks_k ? 1 : 0;
    if (*built == 0) {
      return;
    }
    const auto found = inquiry_.answer(other, clusters);
    std::copy(found->hierarchy.merges.begin(), found->hierarchy.merges.end(), merges);
    adopt_latest_tree();
  }

  void run_partition(const char* text, std::uint32_t clusters, std::uint32_t* labels) {
    const Method other = delegate(text);
    if (was_given_k_ && clusters > 0) {
      check_takes_k(other);
    }
    const std::vector<std::uint32_t> found = inquiry_.labels(other, clusters);
    std::copy(found.begin(), found.end(), labels);
    adopt_latest_tree();
  }

  void picked(const char* setting, genielab_value value) {
    if (setting == nullptr) {
      throw Failure(
          fmt::format("{} picked a setting without a name", method_.plugin.plugin().title()));
    }
    answer_.picked[setting] =
        value.text != nullptr ? host::Value(value.text) : host::Value(value.number);
  }

  Inquiry& inquiry_;
  Fitted& fitted_;
  const Method& method_;
  const TreeSettings& settings_;
  std::shared_ptr<const Ranking> ranking_;
  /// What the method has been given, which must outlast its call.
  std::vector<std::shared_ptr<const void>> lent_;
  std::optional<host::LentSpace> space_;
  std::list<Tracking> trackers_;
  bool was_given_k_ = false;
  bool has_own_tree_ = false;
  Answer answer_;
};

}  // namespace

Answer call_tree_method(Inquiry& inquiry, const Method& method, std::size_t clusters) {
  return TreeCall(inquiry, method).answer(clusters);
}

}  // namespace genielab::cluster
