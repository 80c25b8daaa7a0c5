genielab_add_unit_tests(data ZLIB::ZLIB)
add_dependencies(test_data genielab_download)
target_compile_definitions(test_data PRIVATE
  GENIELAB_DOWNLOAD_MODULE="$<TARGET_FILE:genielab_download>")
