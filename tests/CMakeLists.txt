find_package(doctest REQUIRED)

genielab_sources(sources ${CMAKE_CURRENT_SOURCE_DIR}/support)
add_library(genielab_test_support STATIC ${sources})
target_include_directories(genielab_test_support PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(genielab_test_support PUBLIC genielab_cluster doctest::doctest hwy::hwy)
target_compile_definitions(genielab_test_support
  PUBLIC DOCTEST_CONFIG_SUPER_FAST_ASSERTS
  PRIVATE GENIELAB_BUILT_PLUGINS="${PROJECT_BINARY_DIR}/${GENIELAB_PLUGIN_DIR}")
if(CMAKE_CXX_COMPILER_ID STREQUAL Clang AND CMAKE_CXX_COMPILER_VERSION VERSION_GREATER_EQUAL 22)
  target_compile_options(genielab_test_support PUBLIC -Wno-c2y-extensions)  # doctest's __COUNTER__
endif()
# The benchmarks link plugins.cpp, and must not get doctest's main with it.
set_source_files_properties(support/main.cpp support/plugins.cpp
  PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
genielab_build_kernels(genielab_test_support)  # so that it knows their instruction sets
target_compile_definitions(genielab_test_support PRIVATE HWY_WANT_AVX3_DL)
genielab_optimise_lightly(genielab_test_support)

# All that the unit tests need, which is all that the sanitizers build.
add_custom_target(genielab_unit_tests)
add_dependencies(genielab_unit_tests genielab_plugins)

# The *_test.cpp files of the current folder as the program test_<name> and the test unit.<name>.
# The rest are libraries to link. The suite "at scale" measures work or accuracy on code that smaller
# cases reach too, so the sanitizers leave it out.
function(genielab_add_unit_tests name)
  file(GLOB sources CONFIGURE_DEPENDS *_test.cpp)
  add_executable(test_${name} ${sources})
  target_link_libraries(test_${name} PRIVATE genielab_test_support ${ARGN})
  target_include_directories(test_${name} PRIVATE ${PROJECT_SOURCE_DIR}/plugins)
  set_target_properties(test_${name} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
  genielab_optimise_lightly(test_${name})
  add_dependencies(genielab_unit_tests test_${name})
  add_test(NAME unit.${name} COMMAND test_${name}
           "$<$<CONFIG:Sanitize>:--test-suite-exclude=at scale>")
  set_tests_properties(unit.${name} PROPERTIES LABELS unit)
endfunction()

file(GLOB lists CONFIGURE_DEPENDS */CMakeLists.txt)
foreach(list IN LISTS lists)
  get_filename_component(folder ${list} DIRECTORY)
  add_subdirectory(${folder})
endforeach()
