// The sum of absolute differences. See ../norms/definition.hpp.
#include <genielab/plugin.hpp>

#include "metrics/norms/float_block.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "metrics/manhattan/manhattan.cpp"
#include <hwy/foreach_target.h>

#include "metrics/norms/kernel-inl.hpp"

namespace genielab::norms::HWY_NAMESPACE {
std::unique_ptr<Kernel> bind_manhattan(Objects objects) {
  return std::make_unique<NormKernel<Norm::manhattan>>(objects);
}
}  // namespace genielab::norms::HWY_NAMESPACE

#if HWY_ONCE
namespace genielab::norms {

HWY_EXPORT(bind_manhattan);

struct Manhattan {
  static constexpr auto name = "manhattan";
  static constexpr auto summary = "Sum of absolute differences";
  static constexpr auto accepts = GENIELAB_VECTORS;

  std::unique_ptr<Kernel> bind(Objects objects, Services /*services*/) const {
    return HWY_DYNAMIC_DISPATCH(bind_manhattan)(objects);
  }
};

}  // namespace genielab::norms

GENIELAB_EXPORT(genielab::norms::Manhattan)
#endif
