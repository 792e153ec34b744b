costas_layer(formats)
target_link_libraries(costas_formats PUBLIC costas::core PRIVATE fmt::fmt)
