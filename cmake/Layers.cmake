# One library for each folder of src/. A layer sees only its own headers and those of the layers that it
# links, so including a header of a higher layer fails to compile.
#
# A layer's installed headers are "costas/LAYER/NAME.hpp". Those in src/LAYER are private to the project, and
# the layers above it include them as "LAYER/NAME.hpp".

function(costas_warnings target)
  target_compile_options(${target} PRIVATE -Wall -Wextra $<$<BOOL:${COSTAS_WERROR}>:-Werror>)
endfunction()

# costas_layer(NAME): the library costas::NAME, from every .cpp file under the current folder.
function(costas_layer name)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
  add_library(costas_${name} STATIC ${sources})
  add_library(costas::${name} ALIAS costas_${name})
  set_target_properties(costas_${name} PROPERTIES EXPORT_NAME ${name} POSITION_INDEPENDENT_CODE ON)

  set(view ${PROJECT_BINARY_DIR}/layers/${name})
  file(MAKE_DIRECTORY ${view}/costas)
  file(CREATE_LINK ${PROJECT_SOURCE_DIR}/include/costas/${name} ${view}/costas/${name} SYMBOLIC)
  file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR} ${view}/${name} SYMBOLIC)
  target_include_directories(costas_${name}
    PUBLIC $<BUILD_INTERFACE:${view}> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>
    PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
  target_compile_features(costas_${name} PUBLIC cxx_std_20)
  costas_warnings(costas_${name})
endfunction()
