add_library(genielab_plugin INTERFACE)
add_library(genielab::plugin ALIAS genielab_plugin)
target_include_directories(genielab_plugin INTERFACE ${CMAKE_CURRENT_SOURCE_DIR}/include)
target_compile_features(genielab_plugin INTERFACE cxx_std_20)
include(cmake/genielab-add-plugin.cmake)

# Each layer may include only those above it in this list.
add_subdirectory(data)
add_subdirectory(host)
add_subdirectory(cluster)
add_subdirectory(experiment)
add_subdirectory(report)
add_subdirectory(cli)
