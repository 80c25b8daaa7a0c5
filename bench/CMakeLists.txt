find_package(benchmark REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *_bench.cpp)
add_executable(genielab_bench ${sources})
target_link_libraries(genielab_bench PRIVATE benchmark::benchmark_main genielab_test_support genielab_io)
target_include_directories(genielab_bench PRIVATE ${PROJECT_SOURCE_DIR})
set_target_properties(genielab_bench PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
add_dependencies(genielab_bench genielab_plugins)

# The guide's Mahalanobis plugin, and the same without the two lines that borrow the filter.
file(READ peers/mahalanobis.cpp code)
string(REGEX REPLACE "[^\n]* (coordinates|reach)\\([^\n]*\n" "" code "${code}")
file(CONFIGURE OUTPUT plain_mahalanobis.cpp CONTENT "${code}" @ONLY)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS peers/mahalanobis.cpp)
genielab_add_plugin(mahalanobis peers/mahalanobis.cpp)
genielab_add_plugin(plain_mahalanobis ${CMAKE_CURRENT_BINARY_DIR}/plain_mahalanobis.cpp)

# What compare.py loads beside the product.
add_library(hausdorff_loop MODULE peers/hausdorff_loop.c)
target_compile_options(hausdorff_loop PRIVATE -O3)
target_link_libraries(hausdorff_loop PRIVATE m)
genielab_add_plugin(newcomer peers/newcomer.cpp)
add_library(without_avx512 MODULE peers/without_avx512.cpp)
target_link_libraries(without_avx512 PRIVATE hwy::hwy)
set_target_properties(hausdorff_loop newcomer without_avx512 PROPERTIES
  PREFIX "" LIBRARY_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
