genielab_add_layer(host genielab_objects genielab_filter)
target_link_libraries(genielab_host PRIVATE Boost::headers Threads::Threads)
target_compile_definitions(genielab_host PRIVATE BOOST_DLL_USE_STD_FS
  GENIELAB_VERSION="${PROJECT_VERSION}" GENIELAB_PLUGIN_DIR="${GENIELAB_PLUGIN_DIR}")
