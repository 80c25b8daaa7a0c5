genielab_add_layer(filter genielab::plugin)
target_link_libraries(genielab_filter PRIVATE hwy::hwy)
genielab_build_kernels(genielab_filter)
target_compile_options(genielab_filter PRIVATE $<$<CONFIG:Release>:-ftree-vectorize>)
# Highway includes it again for each instruction set.
set_source_files_properties(routines.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
set_target_properties(genielab_filter PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
