cmake_minimum_required(VERSION 3.20)
project(costas VERSION 1.0.0 LANGUAGES C CXX
        DESCRIPTION "Packings of Costas arrays: exact searches on a laptop or a cluster")

option(COSTAS_TESTS "Build the tests" OFF)
option(COSTAS_BENCH "Build the benchmarks" OFF)
option(COSTAS_FUZZ "Build the fuzzer, and all else with sanitizers; needs Clang" OFF)
option(COSTAS_WERROR "Treat warnings as errors" OFF)
set(COSTAS_LAYERS core algebra formats catalogue search store cluster cli
    CACHE STRING "The folders of src/ to build; the lower ones need neither MPI nor HDF5")

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

include(GNUInstallDirs)
include(cmake/Layers.cmake)
include(cmake/ParallelHDF5Hint.cmake)

find_package(Threads REQUIRED)
find_package(fmt REQUIRED)

if(COSTAS_FUZZ)
  add_compile_options(-g -fsanitize=fuzzer-no-link,address,undefined -fno-sanitize-recover=all)
  add_compile_definitions(_GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=address,undefined)
endif()

foreach(layer IN LISTS COSTAS_LAYERS)
  if(EXISTS ${PROJECT_SOURCE_DIR}/src/${layer}/CMakeLists.txt)
    add_subdirectory(src/${layer})
  endif()
endforeach()

if(COSTAS_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
if(COSTAS_BENCH)
  add_subdirectory(bench)
endif()
if(COSTAS_FUZZ)
  add_subdirectory(fuzz)
endif()

include(cmake/Install.cmake)
include(cmake/Package.cmake)
