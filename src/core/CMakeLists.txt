costas_layer(core)
