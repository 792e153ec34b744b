# tests/LAYER/*.cpp become the program LAYER_tests. Every tests/e2e/test_*.py is a unittest module that
# drives the built program, which it finds in the variable COSTAS.

find_package(GTest REQUIRED)
find_package(rapidcheck QUIET)
include(GoogleTest)

foreach(layer IN LISTS COSTAS_LAYERS)
  file(GLOB sources CONFIGURE_DEPENDS ${layer}/*.cpp)
  if(sources AND TARGET costas_${layer})
    add_executable(${layer}_tests ${sources})
    target_link_libraries(${layer}_tests PRIVATE costas::${layer} fmt::fmt GTest::gtest_main
                          $<TARGET_NAME_IF_EXISTS:rapidcheck>)
    target_include_directories(${layer}_tests PRIVATE . ${PROJECT_SOURCE_DIR}/src/${layer})
    target_compile_definitions(${layer}_tests PRIVATE COSTAS_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
    target_compile_options(${layer}_tests PRIVATE -O1)
    costas_warnings(${layer}_tests)
    costas_compile_folders_whole(${layer}_tests ${sources})
    gtest_discover_tests(${layer}_tests TEST_PREFIX ${layer}. DISCOVERY_MODE PRE_TEST
                         PROPERTIES TIMEOUT 600 ENVIRONMENT RC_PARAMS=seed=1)
  endif()
endforeach()

if(TARGET costas)
  # What the end-to-end tests need to plant a fault.
  add_executable(blind_pack tools/blind_pack.cpp)
  target_link_libraries(blind_pack PRIVATE costas::cluster)
  target_include_directories(blind_pack PRIVATE .)
  costas_warnings(blind_pack)
  add_library(failing_reads MODULE tools/failing_reads.cpp)
  target_link_libraries(failing_reads PRIVATE ${CMAKE_DL_LIBS})
  costas_warnings(failing_reads)

  # Debian's h5py is installed for the system's interpreter alone.
  find_program(COSTAS_PYTHON python3 HINTS /usr/bin REQUIRED)
  file(GLOB modules CONFIGURE_DEPENDS e2e/test_*.py)
  foreach(module IN LISTS modules)
    get_filename_component(name ${module} NAME_WE)
    add_test(NAME e2e.${name} COMMAND ${COSTAS_PYTHON} -B -m unittest -v ${name}
             WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}/e2e)
    set_tests_properties(e2e.${name} PROPERTIES TIMEOUT 900
      ENVIRONMENT "COSTAS=$<TARGET_FILE:costas>;COSTAS_BUILD=${PROJECT_BINARY_DIR}")
  endforeach()
endif()
