costas_layer(algebra)
target_link_libraries(costas_algebra PUBLIC costas::core PRIVATE fmt::fmt)
