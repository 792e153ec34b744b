find_package(HDF5 1.10.2 REQUIRED COMPONENTS C)

costas_layer(store)

# Debian's shared HDF5 loads thirty more libraries, for a cloud driver, and that takes longer than a small search.
# So its archive goes first where there is one that links.
option(COSTAS_STATIC_HDF5 "Link the program with the static HDF5, if there is one" ON)
list(GET HDF5_LIBRARIES 0 shared_hdf5)
string(REGEX REPLACE "\\.so$" ".a" static_hdf5 "${shared_hdf5}")
if(COSTAS_STATIC_HDF5 AND NOT HDF5_IS_PARALLEL AND static_hdf5 MATCHES "\\.a$" AND EXISTS "${static_hdf5}")
  include(CheckCSourceCompiles)
  set(CMAKE_REQUIRED_LIBRARIES "${static_hdf5}" HDF5::HDF5)
  set(CMAKE_REQUIRED_LINK_OPTIONS -Wl,--as-needed)
  check_c_source_compiles("#include <hdf5.h>\nint main(void) { return H5open(); }" COSTAS_STATIC_HDF5_LINKS)
  if(COSTAS_STATIC_HDF5_LINKS)
    target_link_libraries(costas_store PRIVATE "$<BUILD_INTERFACE:${static_hdf5}>")
    target_link_options(costas_store INTERFACE "$<BUILD_INTERFACE:-Wl,--as-needed>")
  endif()
endif()

target_link_libraries(costas_store PUBLIC costas::problems Threads::Threads PRIVATE HDF5::HDF5 fmt::fmt)
set_source_files_properties(job.cpp PROPERTIES COMPILE_DEFINITIONS COSTAS_VERSION="${PROJECT_VERSION}")

# The headers of a parallel HDF5 include those of MPI, though each process here writes files of its own.
if(HDF5_IS_PARALLEL)
  find_package(MPI REQUIRED COMPONENTS C)
  target_link_libraries(costas_store PRIVATE MPI::MPI_C)
  target_compile_definitions(costas_store PRIVATE OMPI_SKIP_MPICXX MPICH_SKIP_MPICXX)
endif()
