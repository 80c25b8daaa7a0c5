# How genielab's own targets are compiled. Sources are found by folder.

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
set(CMAKE_C_STANDARD 99)
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")

option(GENIELAB_WERROR "Treat compiler warnings as errors" OFF)

# Without contraction, every processor and every path through a metric gives the same bits.
add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wno-missing-field-initializers
                    -ffp-contract=off $<$<BOOL:${GENIELAB_WERROR}>:-Werror>)
add_link_options(LINKER:--as-needed)

# The build tree has the layout of an install, so the program finds its files the same way.
set(GENIELAB_PLUGIN_DIR lib/genielab/plugins)
set(GENIELAB_PLUGIN_PREFIX plugin_)

function(genielab_sources variable folder)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.cpp ${folder}/*.c)
  set(${variable} ${sources} PARENT_SCOPE)
endfunction()

# For code outside the hot paths, which then compiles in half the time.
function(genielab_optimise_lightly target)
  target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-O1>)
endfunction()

# For code with vector kernels. They are built for the processor's baseline, SSE4, AVX2 and AVX-512,
# however many more a newer Highway knows. They keep vectors in arrays, which SVE and RVV forbid.
function(genielab_build_kernels target)
  set(x86 HWY_AVX2|HWY_AVX3|HWY_AVX3_DL$<$<NOT:$<CONFIG:Sanitize>>:|HWY_SSE4>)
  set(sizeless HWY_SVE|HWY_SVE2|HWY_SVE_256|HWY_SVE2_128|HWY_RVV)
  target_compile_definitions(${target} PRIVATE
    "HWY_DISABLED_TARGETS=(~(HWY_BASELINE_TARGETS|${x86})|${sizeless})")
  # Unoptimised, they would take the sanitizers' tests many minutes.
  target_compile_options(${target} PRIVATE -fno-math-errno $<$<CONFIG:Sanitize>:-O1>)
endfunction()

# For code that goes into a shared library, which then exports only what is marked.
function(genielab_hide_symbols target)
  set_target_properties(${target} PROPERTIES
    POSITION_INDEPENDENT_CODE ON
    CXX_VISIBILITY_PRESET hidden
    VISIBILITY_INLINES_HIDDEN ON)
endfunction()

# One folder of framework/ as the library genielab_<name>. The rest are its public dependencies.
function(genielab_add_layer name)
  genielab_sources(sources ${CMAKE_CURRENT_SOURCE_DIR})
  add_library(genielab_${name} STATIC ${sources})
  target_include_directories(genielab_${name} PUBLIC ${PROJECT_SOURCE_DIR}/framework)
  target_link_libraries(genielab_${name} PUBLIC ${ARGN})
  genielab_hide_symbols(genielab_${name})
endfunction()
