// A kernel that is built on first use. A sweep binds a metric once for each seed, even when a
// cached matrix serves the distances, and then the work of repacking the objects would be lost.
#pragma once

#include <atomic>
#include <cstddef>
#include <functional>
#include <genielab/plugin/kernel.hpp>
#include <memory>
#include <mutex>
#include <span>
#include <utility>

namespace genielab::metrics {

class DeferredKernel final : public Kernel {
 public:
  using Factory = std::function<std::unique_ptr<Kernel>()>;

  DeferredKernel(Properties properties, Factory factory)
      : properties_(properties), factory_(std::move(factory)) {}

  Properties properties() const override { return properties_; }

  double distance(Rank a, Rank b) const override { return kernel().distance(a, b); }

  void distances(Rank from, std::span<const Rank> to, const double* bounds,
                 double* results) const override {
    kernel().distances(from, to, bounds, results);
  }

  std::unique_ptr<Block> pack(std::span<const Rank> objects) const override {
    return kernel().pack(objects);
  }

  std::size_t pairs_within(const Block& rows, const Block& columns, const double* row_bounds,
                           const double* column_bounds, Edge* pairs) const override {
    return kernel().pairs_within(rows, columns, row_bounds, column_bounds, pairs);
  }

 private:
  const Kernel& kernel() const {
    if (!built_.load(std::memory_order_acquire)) [[unlikely]] {
      build();
    }
    return *kernel_;
  }

  [[gnu::noinline]] void build() const {
    const std::lock_guard lock(building_);
    if (kernel_ == nullptr) {
      kernel_ = factory_();
      built_.store(true, std::memory_order_release);
    }
  }

  Properties properties_;
  Factory factory_;
  mutable std::mutex building_;
  mutable std::atomic<bool> built_ = false;
  mutable std::unique_ptr<Kernel> kernel_;
};

/// The kernel that make(arguments...) will give. The arguments are copied.
template <class Make, class... Arguments>
std::unique_ptr<Kernel> deferred(Properties properties, const Make& make,
                                 const Arguments&... arguments) {
  return std::make_unique<DeferredKernel>(properties, [=] { return make(arguments...); });
}

}  // namespace genielab::metrics
