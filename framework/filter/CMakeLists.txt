genielab_add_layer(filter genielab::plugin)
target_link_libraries(genielab_filter PRIVATE hwy::hwy)
target_compile_options(genielab_filter PRIVATE
  -fno-math-errno $<$<CONFIG:Release>:-ftree-vectorize> $<$<CONFIG:Sanitize>:-O1>)
# Built for the portable target, NEON, SSE4, AVX2 and AVX-512, as the plugins' kernels are.
target_compile_definitions(genielab_filter PRIVATE
  "HWY_DISABLED_TARGETS=(HWY_SSSE3|HWY_SVE|HWY_SVE2|HWY_SVE_256|HWY_SVE2_128|HWY_RVV)")
set_target_properties(genielab_filter PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
