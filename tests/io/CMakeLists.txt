genielab_add_unit_tests(io genielab_io ZLIB::ZLIB)
add_dependencies(test_io genielab_download)
target_compile_definitions(test_io PRIVATE
  GENIELAB_DOWNLOAD_MODULE="$<TARGET_FILE:genielab_download>")
