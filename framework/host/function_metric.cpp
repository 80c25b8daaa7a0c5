#include "host/function_metric.hpp"

#include <exception>
#include <genielab/plugin/kernel.hpp>
#include <genielab/plugin/objects.hpp>
#include <genielab/plugin/services.hpp>
#include <memory>
#include <mutex>
#include <utility>

namespace genielab::host {
namespace {

/// No exception may cross a strategy, so the first waits here.
class FunctionContext {
 public:
  explicit FunctionContext(DistanceFunction given) : function(std::move(given)) {}

  void keep_exception() const {
    const std::lock_guard lock(mutex_);
    if (!thrown_) {
      thrown_ = std::current_exception();
    }
  }

  std::exception_ptr take_exception() const {
    const std::lock_guard lock(mutex_);
    return std::exchange(thrown_, nullptr);
  }

  const DistanceFunction function;

 private:
  mutable std::mutex mutex_;
  mutable std::exception_ptr thrown_;
};

class FunctionKernel final : public Kernel {
 public:
  FunctionKernel(const FunctionContext& context, genielab::Objects objects, Services services)
      : context_(context), objects_(objects), progress_(services) {}

  Properties properties() const override {
    // The function may round as floats do.
    return {.triangle_inequality = context_.function.triangle_inequality,
            .tolerance = 1e-6,
            .costly = context_.function.costly};
  }

  double distance(Rank a, Rank b) const override {
    progress_();
    try {
      // One order of the arguments gives a pair the same bits, however the function rounds.
      return a == b ? 0
                    : context_.function.distance(objects_.row(std::min(a, b)),
                                                 objects_.row(std::max(a, b)));
    } catch (...) {
      context_.keep_exception();
      throw Error(GENIELAB_FAILED, "the function threw an exception", {a, b});
    }
  }

 private:
  const FunctionContext& context_;
  genielab::Objects objects_;
  PairProgress progress_;
};

genielab_status bind_function(const genielab_arguments* arguments, const genielab_objects* objects,
                              const genielab_services* services, genielab_space* space,
                              genielab_error* error) {
  return detail::guard(error, [&] {
    const auto& context = *static_cast<const FunctionContext*>(arguments->context);
    detail::expose(
        std::make_unique<FunctionKernel>(context, genielab::Objects(*objects), Services(*services)),
        *space);
  });
}

}  // namespace

Plugin function_metric(DistanceFunction function) {
  static constexpr genielab_metric calls{sizeof calls, objects::all_kinds | GENIELAB_OPAQUE,
                                         &bind_function, GENIELAB_IN_PLACE};
  static constexpr genielab_plugin descriptor{
      sizeof descriptor, GENIELAB_METRIC, "function", "", "", nullptr, 0, &calls, nullptr};
  const auto context = std::make_shared<FunctionContext>(std::move(function));
  Plugin plugin = read_descriptor(&descriptor, {});
  plugin.context = context;
  plugin.take_exception = [context] { return context->take_exception(); };
  return plugin;
}

}  // namespace genielab::host
