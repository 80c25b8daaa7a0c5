genielab_sources(sources ${CMAKE_CURRENT_SOURCE_DIR})
add_executable(genielab ${sources})
target_link_libraries(genielab PRIVATE genielab_report genielab_authoring CLI11::CLI11)
set_target_properties(genielab PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
genielab_optimise_lightly(genielab)
# Inlined into its callers, a replaced operator new looks to gcc like a mismatched allocation.
set_source_files_properties(huge_pages.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
