find_package(CLI11 REQUIRED)
find_package(nlohmann_json REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(costas ${sources})
set_target_properties(costas PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_link_libraries(costas PRIVATE CLI11::CLI11 fmt::fmt nlohmann_json::nlohmann_json)
foreach(layer IN LISTS COSTAS_LAYERS)
  if(TARGET costas_${layer})
    target_link_libraries(costas PRIVATE costas::${layer})
  endif()
endforeach()
costas_warnings(costas)
costas_optimise_lightly(costas -Og)
costas_compile_folders_whole(costas ${sources})

# The parser runs once, and optimising CLI11 would double the time that the program takes to build.
set_source_files_properties(parser.cpp PROPERTIES COMPILE_OPTIONS -O0
                            COMPILE_DEFINITIONS COSTAS_VERSION="${PROJECT_VERSION}")

# The two places in which the program looks for the published results, each relative to its own folder.
set(results_in_build published-results)
file(CREATE_LINK ${PROJECT_SOURCE_DIR}/results ${PROJECT_BINARY_DIR}/${results_in_build} SYMBOLIC)
file(RELATIVE_PATH results_installed ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_DATADIR}/costas/results)
set_property(SOURCE published.cpp PROPERTY COMPILE_DEFINITIONS
             COSTAS_RESULTS_IN_BUILD="${results_in_build}" COSTAS_RESULTS_INSTALLED="${results_installed}")
