genielab_add_layer(host genielab_objects)
target_link_libraries(genielab_host PRIVATE
  Boost::filesystem ${CMAKE_DL_LIBS} TBB::tbb Threads::Threads)
target_compile_definitions(genielab_host PRIVATE
  GENIELAB_VERSION="${PROJECT_VERSION}" GENIELAB_PLUGIN_DIR="${GENIELAB_PLUGIN_DIR}")

# MPI is a module, so that a run on one machine neither needs nor loads it.
set_source_files_properties(mpi/mpi_processes.cpp PROPERTIES HEADER_FILE_ONLY ON)
add_subdirectory(mpi)
