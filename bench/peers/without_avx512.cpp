// Preloaded into any build of genielab, it holds the kernels to AVX2.
#include <hwy/targets.h>

namespace {

// Lower bits are better targets. Highway 1.0 dispatches to a target that DisableTargets has named.
[[gnu::constructor]] void hide_avx512() {
  hwy::SetSupportedTargetsForTest(hwy::SupportedTargets() & ~(HWY_AVX2 - 1));
}

}  // namespace
