# find_package(genielab) gives genielab::genielab for programs, and for plugins genielab::plugin and
# the function genielab_add_plugin().

if(NOT TARGET genielab::plugin)
  # This file is in PREFIX/share/cmake/genielab, wherever the prefix has been moved.
  get_filename_component(_genielab_prefix "${CMAKE_CURRENT_LIST_DIR}/../../.." ABSOLUTE)
  add_library(genielab::plugin INTERFACE IMPORTED)
  set_target_properties(genielab::plugin PROPERTIES
    INTERFACE_INCLUDE_DIRECTORIES "${_genielab_prefix}/include"
    INTERFACE_COMPILE_FEATURES cxx_std_20)
  add_library(genielab::genielab SHARED IMPORTED)
  set_target_properties(genielab::genielab PROPERTIES
    IMPORTED_LOCATION "${_genielab_prefix}/lib/libgenielab.so"
    IMPORTED_SONAME libgenielab.so
    INTERFACE_LINK_LIBRARIES genielab::plugin)
  unset(_genielab_prefix)
endif()

include("${CMAKE_CURRENT_LIST_DIR}/genielab-add-plugin.cmake")
