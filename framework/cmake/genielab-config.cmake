# find_package(genielab) gives the target genielab::plugin and the function genielab_add_plugin().

if(NOT TARGET genielab::plugin)
  # This file is in PREFIX/share/cmake/genielab, wherever the prefix has been moved.
  get_filename_component(_genielab_include "${CMAKE_CURRENT_LIST_DIR}/../../../include" ABSOLUTE)
  add_library(genielab::plugin INTERFACE IMPORTED)
  set_target_properties(genielab::plugin PROPERTIES
    INTERFACE_INCLUDE_DIRECTORIES "${_genielab_include}"
    INTERFACE_COMPILE_FEATURES cxx_std_20)
  unset(_genielab_include)
endif()

include("${CMAKE_CURRENT_LIST_DIR}/genielab-add-plugin.cmake")
