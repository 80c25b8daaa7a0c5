genielab_add_layer(io genielab_objects)
target_link_libraries(genielab_io PRIVATE OpenSSL::Crypto ZLIB::ZLIB)

# As one unit it compiles in half the time, and the readers' inner loops inline across files.
set_target_properties(genielab_io PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)

# libcurl takes longer to load than all the rest of the program, so it lives in a module.
get_target_property(sources genielab_io SOURCES)
list(FILTER sources EXCLUDE REGEX "/io/download/[^/]*$")
set_target_properties(genielab_io PROPERTIES SOURCES "${sources}")

add_library(genielab_download MODULE download/download.cpp)
target_include_directories(genielab_download PRIVATE ${PROJECT_SOURCE_DIR}/framework)
target_link_libraries(genielab_download PRIVATE CURL::libcurl)
set_target_properties(genielab_download PROPERTIES
  PREFIX ""
  OUTPUT_NAME download
  CXX_VISIBILITY_PRESET hidden
  LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib/genielab)

# The readers take numbers from raw bytes.
target_compile_options(genielab_io PRIVATE $<$<CONFIG:Sanitize>:-fsanitize=alignment>)
