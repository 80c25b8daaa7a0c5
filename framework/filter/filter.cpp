#include "filter/filter.hpp"

#include <algorithm>
#include <array>
#include <atomic>
#include <memory>
#include <mutex>
#include <span>
#include <string_view>
#include <utility>

#include "filter/screen.hpp"

namespace genielab::filter {
namespace {

/// Stands in for a metric's space. A screen proposes pairs, and the metric decides.
class Filter final : public Kernel {
 public:
  explicit Filter(const Source& source) : source_(source) {}

  const Source& source() const { return source_; }

  double distance(Rank a, Rank b) const override { return Space(source_.space()).distance(a, b); }

  void distances(Rank from, std::span<const Rank> to, const double* bounds,
                 double* results) const override {
    source_.poll();
    source_.distances(from, to, bounds, results);
  }

  std::unique_ptr<Block> pack(std::span<const Rank> objects) const override {
    source_.poll();
    return screen().pack(objects);
  }

  std::size_t pairs_within(const Block& rows, const Block& columns, const double* row_bounds,
                           const double* column_bounds, Edge* pairs) const override {
    source_.poll();
    const Meeting meeting{
        rows, columns, {row_bounds, rows.ranks.size()}, {column_bounds, columns.ranks.size()}};
    // If nearly all pairs pass, as where distances tie, whole rows are quicker than a list.
    if (const auto count = screen().sift(meeting, pairs);
        count && *count <= rows.ranks.size() * columns.ranks.size() * 7 / 8) {
      return keep_within_bounds(meeting, {pairs, *count});
    }
    return Kernel::pairs_within(rows, columns, row_bounds, column_bounds, pairs);
  }

 private:
  /// Chosen on first use, since many strategies and methods pack no block.
  const Screen& screen() const {
    if (!chosen_.load(std::memory_order_acquire)) [[unlikely]] {
      const std::lock_guard lock(choosing_);
      if (screen_ == nullptr) {
        auto projection = projection_screen(source_);
        screen_ = projection != nullptr ? std::move(projection) : frame_screen(source_);
        chosen_.store(true, std::memory_order_release);
      }
    }
    return *screen_;
  }

  /// What a screen lets through depends on the processor. What is left after this does not.
  std::size_t keep_within_bounds(const Meeting& meeting, std::span<Edge> pairs) const {
    const auto bound_of = [&](const Edge& pair) {
      return std::max(meeting.row_bounds[pair.from], meeting.column_bounds[pair.to]);
    };
    std::array<Edge, 256> batch;  // NOLINT(*-member-init): filled before it is read.
    std::size_t kept = 0;
    for (std::size_t first = 0; first < pairs.size(); first += batch.size()) {
      const auto part = pairs.subspan(first, std::min(batch.size(), pairs.size() - first));
      std::transform(part.begin(), part.end(), batch.begin(), [&](const Edge& pair) {
        return Edge{meeting.rows.ranks[pair.from], meeting.columns.ranks[pair.to], bound_of(pair)};
      });
      source_.measure({batch.data(), part.size()});
      source_.poll();
      for (std::size_t i = 0; i < part.size(); ++i) {
        const Edge pair{part[i].from, part[i].to, batch[i].distance};
        pairs[kept] = pair;
        kept += pair.distance > bound_of(pair) ? 0 : 1;  // NaN passes, and the host reports it.
      }
    }
    return kept;
  }

  Source source_;
  mutable std::mutex choosing_;
  mutable std::atomic<bool> chosen_ = false;
  mutable std::unique_ptr<Screen> screen_;
};

const Source& source_of(void* state) {
  return static_cast<const Filter&>(detail::kernel_of(state)).source();
}

void take_over(genielab_space& space, std::unique_ptr<Filter> filter) {
  detail::expose_calls(space);
  space.state = static_cast<Kernel*>(filter.release());
  space.properties |= GENIELAB_FAST_BLOCKS;
  space.distance = [](void* state, Rank a, Rank b, double* result, genielab_error* error) {
    const genielab_space& own = source_of(state).space();
    return own.distance(own.state, a, b, result, error);
  };
  space.extension = [](void* state, const char* name, std::uint32_t revision) -> const void* {
    if (std::string_view(name) == GENIELAB_COORDINATES && revision == 1) {
      return &source_of(state).coordinates();
    }
    const genielab_space& own = source_of(state).space();
    return own.extension != nullptr ? own.extension(own.state, name, revision) : nullptr;
  };
  space.release = [](void* state) {
    const genielab_space own = source_of(state).space();
    delete &detail::kernel_of(state);
    if (own.release != nullptr) {
      own.release(own.state);
    }
  };
}

genielab_status attach(const genielab_services* services, const genielab_coordinates* coordinates,
                       genielab_space* space, genielab_error* error) {
  return detail::guard(error, [&] {
    take_over(*space, std::make_unique<Filter>(Source(*space, *coordinates, Services(*services))));
  });
}

}  // namespace

const genielab_filter& service() {
  static constexpr genielab_filter calls{sizeof calls, &attach};
  return calls;
}

}  // namespace genielab::filter
