costas_layer(catalogue)
target_link_libraries(costas_catalogue PUBLIC costas::core costas::algebra costas::formats PRIVATE fmt::fmt)

set(folder ${PROJECT_SOURCE_DIR}/catalogues)
set(script ${PROJECT_SOURCE_DIR}/cmake/EmbedCatalogues.cmake)
set(embedded ${CMAKE_CURRENT_BINARY_DIR}/built_in.cpp)
file(GLOB lists CONFIGURE_DEPENDS ${folder}/*.txt)
# The names are a dependency of their own, so that a list which is removed leaves the program too.
file(CONFIGURE OUTPUT lists.txt CONTENT "${lists}")
add_custom_command(OUTPUT ${embedded}
  COMMAND ${CMAKE_COMMAND} -DFOLDER=${folder} -DOUTPUT=${embedded} -P ${script}
  DEPENDS ${lists} ${script} ${CMAKE_CURRENT_BINARY_DIR}/lists.txt
  COMMENT "Embedding the catalogues" VERBATIM)
target_sources(costas_catalogue PRIVATE ${embedded})
