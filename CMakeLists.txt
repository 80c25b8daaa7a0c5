cmake_minimum_required(VERSION 3.22)
project(genielab VERSION 1.1.0 LANGUAGES NONE
        DESCRIPTION "Genie hierarchical clustering of anything with a dissimilarity")

include(framework/cmake/plugin-interface.cmake)

if(NOT PROJECT_IS_TOP_LEVEL)
  include(framework/cmake/subproject.cmake)
  return()
endif()

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "The type of build" FORCE)
endif()
enable_language(C)
enable_language(CXX)

option(BUILD_TESTING "Build the tests and benchmarks" ON)
option(GENIELAB_PYTHON_MODULE "Build the Python module, which needs nanobind" OFF)

include(framework/cmake/targets.cmake)
include(framework/cmake/dependencies.cmake)
genielab_require_libraries()

add_subdirectory(framework)
add_subdirectory(plugins)

include(framework/cmake/install.cmake)
include(framework/cmake/packages.cmake)

# After the product and its packages, since it is part of neither.
if(GENIELAB_PYTHON_MODULE)
  add_subdirectory(framework/python)
endif()

if(BUILD_TESTING)
  enable_testing()
  add_subdirectory(tests)
  add_subdirectory(bench EXCLUDE_FROM_ALL)
endif()
