# The public CMake interface in a checkout. genielab-config.cmake gives the same from an install.

add_library(genielab_plugin INTERFACE)
add_library(genielab::plugin ALIAS genielab_plugin)
target_include_directories(genielab_plugin INTERFACE ${PROJECT_SOURCE_DIR}/framework/include)
target_compile_features(genielab_plugin INTERFACE cxx_std_20)

include(${CMAKE_CURRENT_LIST_DIR}/genielab-add-plugin.cmake)
