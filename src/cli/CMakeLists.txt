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

# The parser runs once, and optimising CLI11 would double the time that the program takes to build.
set_source_files_properties(parser.cpp PROPERTIES COMPILE_OPTIONS -O0
                            COMPILE_DEFINITIONS COSTAS_VERSION="${PROJECT_VERSION}")
