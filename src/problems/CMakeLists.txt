costas_layer(problems)
target_link_libraries(costas_problems PUBLIC costas::catalogue costas::search PRIVATE fmt::fmt Threads::Threads)

# The library's front door belongs to this layer, though it stands above the layers' folders.
file(CREATE_LINK ${PROJECT_SOURCE_DIR}/include/costas/costas.hpp
     ${PROJECT_BINARY_DIR}/layers/problems/costas/costas.hpp SYMBOLIC)
add_library(costas::costas ALIAS costas_problems)
