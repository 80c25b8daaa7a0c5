#include "metrics/norms/kernels.hpp"

#include <memory>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "metrics/norms/kernels.cpp"
#include <hwy/foreach_target.h>

#include "metrics/norms/direction_kernel-inl.hpp"
#include "metrics/norms/norm_kernel-inl.hpp"

#if HWY_ONCE
namespace genielab::norms {

HWY_EXPORT(make_norm_kernel);
HWY_EXPORT(make_direction_kernel);

std::unique_ptr<FilteredKernel> bind_norm(Norm norm, Objects objects, Services services) {
  return HWY_DYNAMIC_DISPATCH(make_norm_kernel)(norm, objects, services);
}

std::unique_ptr<FilteredKernel> bind_directions(Centring centring, Objects objects,
                                                Services services) {
  return HWY_DYNAMIC_DISPATCH(make_direction_kernel)(centring, objects, services);
}

}  // namespace genielab::norms
#endif
