cmake_minimum_required(VERSION 3.22)
project(genielab VERSION 1.0.0 LANGUAGES C CXX
        DESCRIPTION "Genie hierarchical clustering of anything with a dissimilarity")

include(GNUInstallDirs)
include(framework/cmake/targets.cmake)
include(framework/cmake/dependencies.cmake)

add_subdirectory(framework)
add_subdirectory(plugins)

enable_testing()
add_subdirectory(tests)
add_subdirectory(bench EXCLUDE_FROM_ALL)
