# `cpack` in the build folder makes a Debian package of everything that is installed.

set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The costas developers")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION math)
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
    "Lists Costas arrays, finds the most that are disjoint, and classifies the
latin squares that they form, on threads or under MPI.")
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS openmpi-bin)
# For programs that link the library.
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "libfmt-dev, libhwy-dev, libhdf5-dev")
set(CPACK_SOURCE_IGNORE_FILES "/\\\\.git" "/build[^/]*/" "/costas-runs/")
set(CPACK_SOURCE_GENERATOR TGZ)
include(CPack)
