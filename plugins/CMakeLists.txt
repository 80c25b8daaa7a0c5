# Each folder KIND/NAME becomes NAME.so, as the target plugin_NAME. A tree method becomes
# tree-NAME.so and plugin_tree_NAME, since it may have a strategy's name. Headers that several
# plugins share stand beside those folders.
add_custom_target(genielab_plugins)

function(genielab_build_as_plugin target)
  target_include_directories(${target} PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
  target_link_libraries(${target} PRIVATE hwy::hwy hwy::hwy_contrib FastFloat::fast_float m)
  genielab_build_kernels(${target})
endfunction()

add_library(genielab_huge_pages STATIC huge_pages.cpp)
target_link_options(genielab_huge_pages INTERFACE LINKER:--wrap=_Znwm)
genielab_hide_symbols(genielab_huge_pages)

# Half of a small plugin's time would go to the headers, so they are compiled once, with this.
genielab_build_as_plugin(genielab_huge_pages)
target_link_libraries(genielab_huge_pages PRIVATE genielab::plugin)
target_precompile_headers(genielab_huge_pages PRIVATE <genielab/plugin.hpp>)
if(CMAKE_SYSTEM_PROCESSOR STREQUAL x86_64)
  target_precompile_headers(genielab_huge_pages PRIVATE <immintrin.h>)
endif()

# Sources that the plugins named after USERS share. They stand before the plugins, since Ninja
# starts jobs in this order, and a long one at the end would leave the other processors idle.
function(genielab_share target)
  cmake_parse_arguments(shared "" "" "SOURCES;USERS" ${ARGN})
  add_library(${target} OBJECT ${shared_SOURCES})
  genielab_build_as_plugin(${target})
  target_link_libraries(${target} PRIVATE genielab::plugin)
  target_precompile_headers(${target} REUSE_FROM genielab_huge_pages)
  genielab_hide_symbols(${target})
  set_target_properties(${target} PROPERTIES UNITY_BUILD OFF)
  foreach(user IN LISTS shared_USERS)
    set(shared_with_${user} ${target} PARENT_SCOPE)
  endforeach()
endfunction()

genielab_sources(sources metrics/norms)
genielab_share(genielab_norms
  SOURCES ${sources} USERS euclidean manhattan maximum cosine correlation)
set_target_properties(genielab_norms PROPERTIES UNITY_BUILD "${CMAKE_UNITY_BUILD}")
# Ward's method on centroids is also the second step of BIRCH.
genielab_share(genielab_centroids
  SOURCES methods/centroid_ward.cpp methods/screen.cpp USERS ward birch)
# The judge of auto's candidates also picks Genie's threshold.
genielab_share(genielab_judge SOURCES trees/graph.cpp trees/judge.cpp USERS tree-auto tree-genie)

file(GLOB sources CONFIGURE_DEPENDS */*/*.cpp */*/*.c)
list(TRANSFORM sources REPLACE "/[^/]+$" "" OUTPUT_VARIABLE folders)
list(REMOVE_DUPLICATES folders)
list(FILTER folders EXCLUDE REGEX "/metrics/norms$")

foreach(folder IN LISTS folders)
  get_filename_component(name ${folder} NAME)
  if(folder MATCHES "/trees/[^/]+$")
    set(name tree-${name})
  endif()
  string(REPLACE - _ target ${name})
  string(PREPEND target ${GENIELAB_PLUGIN_PREFIX})
  genielab_sources(sources ${folder})
  genielab_add_plugin(${target} ${sources})
  genielab_build_as_plugin(${target})
  target_link_libraries(${target} PRIVATE genielab_huge_pages ${shared_with_${name}})
  set_target_properties(${target} PROPERTIES
    OUTPUT_NAME ${name}
    LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/${GENIELAB_PLUGIN_DIR}
    UNITY_BUILD OFF)
  # Most of a small file's time goes to its headers, so a metric is one unit.
  if(folder MATCHES "/metrics/[^/]+$")
    set_target_properties(${target} PROPERTIES UNITY_BUILD "${CMAKE_UNITY_BUILD}")
  endif()
  # Only the counting of bits gains from the later extensions of AVX-512.
  if(name MATCHES "^(hamming|jaccard)$")
    target_compile_definitions(${target} PRIVATE HWY_WANT_AVX3_DL)
  endif()
  if(sources MATCHES "\\.cpp$")
    target_precompile_headers(${target} REUSE_FROM genielab_huge_pages)
  endif()
  add_dependencies(genielab_plugins ${target})
endforeach()
