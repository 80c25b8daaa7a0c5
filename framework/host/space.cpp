#include "host/space.hpp"

#include <fmt/format.h>

#include <cmath>
#include <mutex>
#include <numeric>
#include <optional>

#include "filter/filter.hpp"
#include "host/inside_plugin.hpp"
#include "host/kernels.hpp"
#include "host/plugin_error.hpp"
#include "host/services.hpp"
#include "host/spread_counter.hpp"
#include "objects/errors.hpp"
#include "objects/joined.hpp"

namespace genielab::host {
namespace {

/// Nothing if the metric takes the objects where they lie.
std::optional<objects::Objects> ranked_copy(const Plugin& metric, const objects::Objects& objects,
                                            std::span<const std::uint32_t> rows, const Job& job) {
  const std::optional<objects::Kind> kind = objects::accepted_kind(objects, metric.accepts());
  if (!kind) {
    const bool are_numbers =
        objects.kind == objects::Kind::vectors || objects.kind == objects::Kind::series;
    if (are_numbers && objects::contains(metric.accepts(), objects::Kind::sequences)) {
      throw NotApplicable(
          fmt::format("{} takes sequences of letters or of whole numbers from 0 to 2^32 - 1, and "
                      "these are other numbers; choose another `metric` or `input`",
                      metric.title()));
    }
    throw NotApplicable(fmt::format("{} takes {}, not {}; choose another `metric` or `input`",
                                    metric.title(),
                                    objects::joined(objects::names_of(metric.accepts()), " or "),
                                    objects::name_of(objects.kind)));
  }
  const bool in_place = (metric.calls<genielab_metric>().flags & GENIELAB_IN_PLACE) != 0;
  if (*kind == objects::Kind::matrix || *kind == objects::Kind::opaque ||
      (in_place && *kind == objects.kind)) {
    return std::nullopt;
  }
  return objects::convert(objects::select_rows(objects, rows, [&] { job.stop_if_cancelled(); }),
                          *kind);
}

template <class Number>
const Number* first_if_of_type(const objects::Numbers& numbers) {
  const auto* all = std::get_if<std::span<const Number>>(&numbers);
  return all != nullptr ? all->data() : nullptr;
}

genielab_objects raw_view(const objects::Objects& objects, std::size_t count,
                          const std::uint32_t* rows) {
  return {sizeof(genielab_objects),
          static_cast<std::uint32_t>(objects.kind),
          static_cast<std::uint32_t>(count),
          objects.dimension,
          first_if_of_type<double>(objects.numbers()),
          objects.symbols.data(),
          objects.offsets.data(),
          rows,
          first_if_of_type<float>(objects.numbers()),
          first_if_of_type<std::uint8_t>(objects.numbers())};
}

[[noreturn]] void reject_distance(double distance, Rank a, Rank b) {
  throw Error(GENIELAB_FAILED,
              std::isnan(distance) ? std::string("the distance is NaN")
                                   : fmt::format("the distance {} is negative", distance),
              {a, b});
}

std::vector<std::uint32_t> file_order(std::size_t count) {
  std::vector<std::uint32_t> rows(count);
  std::iota(rows.begin(), rows.end(), 0);
  return rows;
}

}  // namespace

/// A table that a metric has filled in.
struct BoundTable : genielab_space {
  BoundTable() : genielab_space{} {}
  BoundTable(const BoundTable&) = delete;
  BoundTable& operator=(const BoundTable&) = delete;
  ~BoundTable() {
    if (release != nullptr) {
      release(state);
    }
  }
};

class Space::Guard final : public Kernel {
 public:
  Guard(Configured metric, const objects::Objects& objects, std::vector<std::uint32_t> rows,
        const Job& job, const DistanceCache* cache, std::size_t newcomers)
      : metric_(std::move(metric)),
        objects_(objects),
        rows_(std::move(rows)),
        ranked_(ranked_copy(metric_.plugin(), objects, rows_, job)),
        raw_objects_(ranked_ ? raw_view(*ranked_, rows_.size(), nullptr)
                             : raw_view(objects, rows_.size(), rows_.data())) {
    raw_objects_.newcomers = newcomers;
    work_for(job);
    bind(job);
    source_ = cache != nullptr ? cache_kernel(*cache, rows_) : table_kernel(bound_);
    checked_ = bound_;
    detail::expose_calls(checked_);
    checked_.state = static_cast<Kernel*>(this);
    checked_.release = nullptr;
    checked_.core_distances = nullptr;
    checked_.extension = [](void* state, const char* name, std::uint32_t revision) -> const void* {
      const genielab_space& inner = static_cast<const Guard&>(detail::kernel_of(state)).bound_;
      return inner.extension != nullptr ? inner.extension(inner.state, name, revision) : nullptr;
    };
    if (checked_.coordinates == nullptr || checked_.norm > GENIELAB_NORM_MAXIMUM) {
      checked_.norm = GENIELAB_NORM_NONE;
    }
    if (checked_.scale == 0) {
      checked_.scale = 1;
    }
  }

  double distance(Rank a, Rank b) const override {
    return watch(1, [&] {
      const double result = source_->distance(a, b);
      if (!(result >= 0)) {
        reject_distance(result, a, b);
      }
      return result;
    });
  }

  void distances(Rank from, std::span<const Rank> to, const double* bounds,
                 double* results) const override {
    watch(to.size(), [&] {
      source_->distances(from, to, bounds, results);
      for (std::size_t i = 0; i < to.size(); ++i) {
        if (!(results[i] >= 0)) {
          reject_distance(results[i], from, to[i]);
        }
      }
    });
  }

  std::unique_ptr<Block> pack(std::span<const Rank> objects) const override {
    if (objects.empty() || objects.size() > GENIELAB_BLOCK_LIMIT) {
      throw Error(GENIELAB_FAILED, fmt::format("a block holds from 1 to {} objects, not {}",
                                               int{GENIELAB_BLOCK_LIMIT}, objects.size()));
    }
    return watch(0, [&] { return source_->pack(objects); });
  }

  std::size_t pairs_within(const Block& rows, const Block& columns, const double* row_bounds,
                           const double* column_bounds, Edge* pairs) const override {
    const std::size_t height = rows.ranks.size();
    const std::size_t width = columns.ranks.size();
    return watch(&rows == &columns ? height * (height - 1) / 2 : height * width, [&] {
      const auto count = source_->pairs_within(rows, columns, row_bounds, column_bounds, pairs);
      for (const Edge& pair : std::span(pairs, count)) {
        if (pair.from >= height || pair.to >= width) {
          throw Error(GENIELAB_FAILED, "pairs_within must report positions in the blocks");
        }
        if (!(pair.distance >= 0)) {
          reject_distance(pair.distance, rows.ranks[pair.from], columns.ranks[pair.to]);
        }
      }
      return count;
    });
  }

 private:
  friend Space;

  void work_for(const Job& job) {
    first_error_.reset();
    failure_ = nullptr;
    has_failed_ = false;
    label_ = job.label;
    cancelled_ = job.cancelled;
    show_pair_progress_ = job.pair_progress;
  }

  /// After the metric's first error the work is lost anyway, so the other threads stop too.
  bool should_stop() const { return has_failed_ || (cancelled_ != nullptr && *cancelled_); }

  static genielab_status report_pair_progress(void* state, double fraction) {
    const Guard& self = *static_cast<const Guard*>(state);
    if (fraction > 0 && self.show_pair_progress_) {
      self.show_pair_progress_(fraction);
    }
    return self.should_stop() ? GENIELAB_CANCELLED : GENIELAB_OK;
  }

  void bind(const Job& job) {
    const Plugin& plugin = metric_.plugin();
    genielab_space table{sizeof table, nullptr, raw_objects_.count};
    PluginCall call(plugin, job, 0);
    call.offer(GENIELAB_PAIR_PROGRESS, &pair_progress_);
    call.offer(GENIELAB_FILTER, &filter::service());
    try {
      const InsidePlugin inside(plugin, label_);
      detail::call(plugin.calls<genielab_metric>().bind, &metric_.raw(), &raw_objects_,
                   call.services(), &table);
    } catch (const Error& error) {
      throw_plugin_error(plugin, error, objects_, rows_);
    }
    static_cast<genielab_space&>(bound_) = table;
    bound_.size = sizeof table;
    bound_.count = raw_objects_.count;
    if (bound_.distance == nullptr) {
      throw Failure(fmt::format("{}: `bind` did not set `distance`", plugin.title()));
    }
  }

  /// Counts a call of the metric, and keeps the first error, whatever a strategy then makes of it.
  template <class Call>
  std::invoke_result_t<Call> watch(std::uint64_t evaluations, Call call) const {
    const InsidePlugin inside(metric_.plugin(), label_);
    evaluations_.add(evaluations);
    try {
      if (should_stop()) {
        throw Error(GENIELAB_CANCELLED, "cancelled");
      }
      return call();
    } catch (...) {
      const Error error = detail::current_error();
      const std::lock_guard lock(error_mutex_);
      if (error.status() != GENIELAB_CANCELLED && !has_failed_.exchange(true)) {
        first_error_ = error;
      }
      throw;
    }
  }

  Configured metric_;
  const objects::Objects& objects_;
  std::vector<std::uint32_t> rows_;
  std::optional<objects::Objects> ranked_;
  genielab_objects raw_objects_;
  std::string label_;
  const std::atomic<bool>* cancelled_ = nullptr;
  std::function<void(double)> show_pair_progress_;
  genielab_pair_progress pair_progress_{sizeof pair_progress_, this, &report_pair_progress};
  BoundTable bound_;
  std::unique_ptr<Kernel> source_;
  genielab_space checked_{};
  mutable SpreadCounter evaluations_;
  mutable std::mutex error_mutex_;
  mutable std::optional<Error> first_error_;
  mutable std::exception_ptr failure_;  ///< the same as the user gets it, on any thread
  mutable std::atomic<bool> has_failed_ = false;
};

Space::Space(const Configured& metric, const objects::Objects& objects,
             std::vector<std::uint32_t> rows, const Job& job, const DistanceCache* cache,
             std::size_t newcomers)
    : guard_(std::make_unique<Guard>(metric, objects, std::move(rows), job, cache, newcomers)) {}

Space::Space(const Configured& metric, const objects::Objects& objects, const Job& job,
             const DistanceCache* cache)
    : Space(metric, objects, file_order(objects.count), job, cache) {}

Space::~Space() = default;

void Space::work_for(const Job& job) { guard_->work_for(job); }

const Configured& Space::metric() const { return guard_->metric_; }

const objects::Objects& Space::objects() const { return guard_->objects_; }

std::span<const std::uint32_t> Space::rows() const { return guard_->rows_; }

genielab::Space Space::view() const { return genielab::Space(guard_->checked_); }

const genielab_space& Space::unchecked() const { return guard_->bound_; }

double Space::distance(Rank a, Rank b) const {
  try {
    return guard_->distance(a, b);
  } catch (const Error& error) {
    throw_if_failed();
    throw_plugin_error(metric().plugin(), error, objects(), rows());
  }
}

void Space::distances(Rank from, std::span<const Rank> to, double* results) const {
  try {
    guard_->distances(from, to, nullptr, results);
  } catch (const Error& error) {
    throw_if_failed();
    throw_plugin_error(metric().plugin(), error, objects(), rows());
  }
}

std::uint64_t Space::evaluations() const { return guard_->evaluations_.total(); }

void Space::count_evaluations(std::uint64_t count) const { guard_->evaluations_.add(count); }

void Space::throw_if_failed() const {
  const std::lock_guard lock(guard_->error_mutex_);
  if (guard_->first_error_ && !guard_->failure_) {
    try {
      throw_plugin_error(metric().plugin(), *guard_->first_error_, objects(), rows());
    } catch (...) {
      guard_->failure_ = std::current_exception();
    }
  }
  if (guard_->failure_) {
    std::rethrow_exception(guard_->failure_);
  }
}

}  // namespace genielab::host
