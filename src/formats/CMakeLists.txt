find_package(nlohmann_json REQUIRED)
find_package(Iconv REQUIRED)

costas_layer(formats)
costas_optimise_lightly(costas_formats -O1)
# The JSON parser is all headers, so a program that links the installed library does not need it.
target_link_libraries(costas_formats PUBLIC costas::core
                      PRIVATE fmt::fmt Iconv::Iconv $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
