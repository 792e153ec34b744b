# CMake asks HDF5's compiler wrapper where the library is, and the wrapper fails in a folder whose name has a
# space. CMake then finds Debian's serial HDF5 by itself, but the parallel one only with this last resort.
list(APPEND CMAKE_SYSTEM_PREFIX_PATH /usr/lib/${CMAKE_LIBRARY_ARCHITECTURE}/hdf5/openmpi)
