# Each folder KIND/NAME becomes NAME.so, as the target plugin_NAME. A tree method becomes
# tree-NAME.so and plugin_tree_NAME, since it may have a strategy's name. Headers that several
# plugins share stand beside those folders.
add_custom_target(genielab_plugins)

function(genielab_build_as_plugin target)
  target_include_directories(${target} PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
  target_link_libraries(${target} PRIVATE hwy::hwy hwy::hwy_contrib m)
  target_compile_options(${target} PRIVATE -fno-math-errno)
  # Kernels are built for the portable target, NEON, SSE4, AVX2 and AVX-512. They keep vectors in
  # arrays, which SVE and RVV do not allow.
  target_compile_definitions(${target} PRIVATE HWY_WANT_AVX3_DL
    "HWY_DISABLED_TARGETS=(HWY_SSSE3|HWY_SVE|HWY_SVE2|HWY_SVE_256|HWY_SVE2_128|HWY_RVV)")
  # Unoptimised, the kernels would take the sanitizers' tests many minutes.
  target_compile_options(${target} PRIVATE $<$<CONFIG:Sanitize>:-O1>)
endfunction()

file(GLOB sources CONFIGURE_DEPENDS */*/*.cpp */*/*.c)
list(TRANSFORM sources REPLACE "/[^/]+$" "" OUTPUT_VARIABLE folders)
list(REMOVE_DUPLICATES folders)

foreach(folder IN LISTS folders)
  get_filename_component(name ${folder} NAME)
  set(target ${GENIELAB_PLUGIN_PREFIX}${name})
  if(folder MATCHES "/trees/[^/]+$")
    set(target ${GENIELAB_PLUGIN_PREFIX}tree_${name})
    set(name tree-${name})
  endif()
  genielab_sources(sources ${folder})
  genielab_add_plugin(${target} ${sources})
  genielab_build_as_plugin(${target})
  set_target_properties(${target} PROPERTIES
    OUTPUT_NAME ${name}
    LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/${GENIELAB_PLUGIN_DIR}
    UNITY_BUILD OFF)
  add_dependencies(genielab_plugins ${target})
endforeach()

# Ward's method on centroids is also the second step of BIRCH.
add_library(genielab_centroids OBJECT methods/centroid_ward.cpp methods/screen.cpp)
genielab_build_as_plugin(genielab_centroids)
target_link_libraries(genielab_centroids PRIVATE genielab::plugin)
genielab_hide_symbols(genielab_centroids)
set_target_properties(genielab_centroids PROPERTIES UNITY_BUILD OFF)
foreach(name ward birch)
  if(TARGET ${GENIELAB_PLUGIN_PREFIX}${name})
    target_link_libraries(${GENIELAB_PLUGIN_PREFIX}${name} PRIVATE genielab_centroids)
  endif()
endforeach()
