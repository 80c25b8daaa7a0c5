genielab_add_layer(cluster genielab_host)
target_link_libraries(genielab_cluster PRIVATE hwy::hwy hwy::hwy_contrib genielab_xxhash)

# libgenielab.so, which exports genielab.hpp and nothing else. It finds the plugins from its own
# place, as the program does.
get_target_property(sources genielab_cluster SOURCES)
list(FILTER sources EXCLUDE REGEX "/cluster/library/[^/]*$")
set_target_properties(genielab_cluster PROPERTIES SOURCES "${sources}")

add_library(genielab_library SHARED library/genielab.cpp)
add_library(genielab::genielab ALIAS genielab_library)
target_link_libraries(genielab_library PUBLIC genielab::plugin PRIVATE genielab_cluster)
target_link_options(genielab_library PRIVATE LINKER:-z,defs
  LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/library/exports.map)
genielab_hide_symbols(genielab_library)
genielab_optimise_lightly(genielab_library)
set_target_properties(genielab_library PROPERTIES
  OUTPUT_NAME genielab
  LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)
