# libFuzzer targets, outside the default build. To run one:
#   cmake --preset fuzz && cmake --build build/fuzz --target fuzz_table
#   build/fuzz/tests/fuzz/fuzz_table -dict=tests/fuzz/tokens.dict -max_total_time=120 -entropic=0
# Without the last flag, libFuzzer's own bookkeeping takes most of a short run.
option(GENIELAB_FUZZ "Build the libFuzzer targets (needs clang)" OFF)
if(NOT GENIELAB_FUZZ)
  return()
endif()
if(NOT CMAKE_CXX_COMPILER_ID MATCHES "Clang")
  message(FATAL_ERROR "GENIELAB_FUZZ needs clang; configure with `cmake --preset fuzz`")
endif()

function(genielab_add_fuzzer name library)
  add_executable(fuzz_${name} ${name}_fuzz.cpp small_machine.cpp)
  target_link_libraries(fuzz_${name} PRIVATE ${library})
  target_link_options(fuzz_${name} PRIVATE -fsanitize=fuzzer)
endfunction()

foreach(name table sequence alignment nexus arff ts sparse word2vec fps preflib npy matrix pairs labels)
  genielab_add_fuzzer(${name} genielab_io)
endforeach()

# It takes its plugins from the release build. Give it a copy of configs/ as its corpus.
genielab_add_fuzzer(config genielab_experiment)
target_compile_definitions(fuzz_config PRIVATE
  GENIELAB_RELEASE_PLUGINS="${PROJECT_SOURCE_DIR}/build/${GENIELAB_PLUGIN_DIR}")
