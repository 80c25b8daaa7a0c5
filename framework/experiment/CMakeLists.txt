genielab_add_layer(experiment genielab_cluster genielab_io)
target_link_libraries(genielab_experiment PRIVATE nlohmann_json::nlohmann_json Threads::Threads)
genielab_optimise_lightly(genielab_experiment)

# MPI is a module, so that a run on one machine neither needs nor loads it.
set_source_files_properties(processes/mpi/mpi_processes.cpp PROPERTIES HEADER_FILE_ONLY ON)
add_subdirectory(processes/mpi)
