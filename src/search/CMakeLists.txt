find_package(hwy REQUIRED)

costas_layer(search)
target_link_libraries(costas_search PUBLIC costas::core PRIVATE costas::algebra hwy::hwy fmt::fmt Threads::Threads)

# The kernels are compiled for the targets that target.cpp names, and every other is turned off. Each release
# of Highway adds targets, such as AVX3_ZEN4, and a processor would prefer those to the one that has our
# quickest kernel. AVX3_DL is AVX-512 with byte permutes, which Highway 1.0 builds only on request.
target_compile_definitions(costas_search PRIVATE HWY_WANT_AVX3_DL
  "HWY_DISABLED_TARGETS=(~(HWY_AVX3_DL|HWY_AVX3|HWY_AVX2|HWY_NEON|HWY_EMU128|HWY_SCALAR))")

# Every machine must choose the same split, so its cost model may not depend on fused multiply-adds.
target_compile_options(costas_search PRIVATE -ffp-contract=off)
