# The module genielab._core and its package. They go to the top of an install prefix, which is then
# the package's folder.

execute_process(COMMAND ${Python_EXECUTABLE} -m nanobind --cmake_dir
                OUTPUT_VARIABLE nanobind_ROOT OUTPUT_STRIP_TRAILING_WHITESPACE)
find_package(nanobind 3 CONFIG REQUIRED)

genielab_sources(sources ${CMAKE_CURRENT_SOURCE_DIR})
nanobind_add_module(genielab_python NB_SUPPRESS_WARNINGS NOMINSIZE NOSTRIP ${sources})
target_link_libraries(genielab_python PRIVATE
  genielab_report genielab_authoring genielab_huge_pages genielab_xxhash)
set_target_properties(genielab_python PROPERTIES OUTPUT_NAME _core UNITY_BUILD_BATCH_SIZE 0)
genielab_optimise_lightly(genielab_python)
# The loops over pairs.
set_source_files_properties(function_metrics.cpp square_matrix.cpp PROPERTIES
  SKIP_UNITY_BUILD_INCLUSION ON COMPILE_OPTIONS $<$<CONFIG:Release>:-O2>)

# nanobind's own sources are not ours to merge or to warn about.
set_target_properties(nanobind-static PROPERTIES UNITY_BUILD OFF EXPORT_COMPILE_COMMANDS OFF)
target_compile_options(nanobind-static PRIVATE -w)

install(TARGETS genielab_python DESTINATION . COMPONENT python EXCLUDE_FROM_ALL)
install(DIRECTORY genielab/ DESTINATION . COMPONENT python EXCLUDE_FROM_ALL
        PATTERN __pycache__ EXCLUDE)
