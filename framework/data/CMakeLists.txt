genielab_add_layer(data genielab::plugin fmt::fmt)
target_link_libraries(genielab_data PRIVATE OpenSSL::Crypto ZLIB::ZLIB)
target_include_directories(genielab_data SYSTEM PRIVATE ${FAST_FLOAT_INCLUDE_DIR})

# As one unit it compiles in half the time, and the readers' inner loops inline across files.
set_target_properties(genielab_data PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)

# libcurl takes longer to load than all the rest of the program, so it lives in a module.
get_target_property(sources genielab_data SOURCES)
list(FILTER sources EXCLUDE REGEX "/data/download/[^/]*$")
set_target_properties(genielab_data PROPERTIES SOURCES "${sources}")

add_library(genielab_download MODULE download/download.cpp)
target_include_directories(genielab_download PRIVATE ${PROJECT_SOURCE_DIR}/framework)
target_link_libraries(genielab_download PRIVATE CURL::libcurl)
set_target_properties(genielab_download PROPERTIES
  PREFIX ""
  OUTPUT_NAME download
  CXX_VISIBILITY_PRESET hidden
  LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib/genielab)
