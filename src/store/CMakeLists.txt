find_package(HDF5 1.10.2 REQUIRED COMPONENTS C)

costas_layer(store)
target_link_libraries(costas_store PUBLIC costas::search Threads::Threads PRIVATE costas::catalogue HDF5::HDF5 fmt::fmt)
set_source_files_properties(job.cpp PROPERTIES COMPILE_DEFINITIONS COSTAS_VERSION="${PROJECT_VERSION}")

# The headers of a parallel HDF5 include those of MPI, though each process here writes files of its own.
if(HDF5_IS_PARALLEL)
  find_package(MPI REQUIRED COMPONENTS C)
  target_link_libraries(costas_store PRIVATE MPI::MPI_C)
  target_compile_definitions(costas_store PRIVATE OMPI_SKIP_MPICXX MPICH_SKIP_MPICXX)
endif()
