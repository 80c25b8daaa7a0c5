// The largest absolute difference. See ../norms/definition.hpp.
#include <genielab/plugin.hpp>

#include "metrics/norms/float_block.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "metrics/maximum/maximum.cpp"
#include <hwy/foreach_target.h>

#include "metrics/norms/kernel-inl.hpp"

namespace genielab::norms::HWY_NAMESPACE {
std::unique_ptr<Kernel> bind_maximum(Objects objects) {
  return std::make_unique<NormKernel<Norm::maximum>>(objects);
}
}  // namespace genielab::norms::HWY_NAMESPACE

#if HWY_ONCE
namespace genielab::norms {

HWY_EXPORT(bind_maximum);

struct Maximum {
  static constexpr auto name = "maximum";
  static constexpr auto summary = "Largest absolute difference (Chebyshev)";
  static constexpr auto accepts = GENIELAB_VECTORS;

  std::unique_ptr<Kernel> bind(Objects objects, Services /*services*/) const {
    return HWY_DYNAMIC_DISPATCH(bind_maximum)(objects);
  }
};

}  // namespace genielab::norms

GENIELAB_EXPORT(genielab::norms::Maximum)
#endif
