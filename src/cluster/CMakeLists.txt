set(MPI_CXX_SKIP_MPICXX ON CACHE BOOL "Leave out the C++ bindings that MPI has withdrawn")
find_package(MPI REQUIRED COMPONENTS CXX)
find_package(Boost 1.71 REQUIRED COMPONENTS mpi serialization)

costas_layer(cluster)
costas_optimise_lightly(costas_cluster -O1)
target_link_libraries(costas_cluster PUBLIC costas::store
                      PRIVATE costas::algebra Boost::mpi Boost::serialization MPI::MPI_CXX fmt::fmt)
