option(GENIELAB_MPI "Build the module behind --mpi if MPI is found" ON)
if(GENIELAB_MPI)
  # The C interface is all that is used.
  find_package(MPI COMPONENTS C)
endif()

if(GENIELAB_MPI AND MPI_C_FOUND)
  add_library(genielab_mpi MODULE mpi_processes.cpp)
  target_include_directories(genielab_mpi PRIVATE ${PROJECT_SOURCE_DIR}/framework)
  target_compile_definitions(genielab_mpi PRIVATE OMPI_SKIP_MPICXX MPICH_SKIP_MPICXX)
  target_link_libraries(genielab_mpi PRIVATE genielab::plugin MPI::MPI_C)
  set_target_properties(genielab_mpi PROPERTIES
    PREFIX "" OUTPUT_NAME mpi LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib/genielab)
endif()
