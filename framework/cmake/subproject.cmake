# What a project gets that adds this one. The engine and its plugins are built only if a target links
# genielab::genielab, and their libraries are needed only then.

set(genielab_missing CXX-among-the-languages)
if(CMAKE_CXX_COMPILER_LOADED)
  include(${CMAKE_CURRENT_LIST_DIR}/dependencies.cmake)
  genielab_find_engine_libraries()
endif()

if(genielab_missing)
  # No such target exists, so CMake names it to whoever links this one.
  list(JOIN genielab_missing "-and-" genielab_missing)
  add_library(genielab_library INTERFACE)
  add_library(genielab::genielab ALIAS genielab_library)
  target_link_libraries(genielab_library INTERFACE genielab::needs-${genielab_missing})
  return()
endif()

enable_language(C)
include(${CMAKE_CURRENT_LIST_DIR}/targets.cmake)
add_compile_options($<$<CONFIG:>:-O2>)
set(CMAKE_UNITY_BUILD ON)
set(CMAKE_UNITY_BUILD_BATCH_SIZE 0)
set(GENIELAB_PLUGIN_PREFIX genielab_plugin_)  # The project may have plugins of the same names.
foreach(folder framework/objects framework/filter framework/host framework/cluster plugins)
  add_subdirectory(${folder} EXCLUDE_FROM_ALL)
endforeach()
add_dependencies(genielab_library genielab_plugins)
