find_package(hwy REQUIRED)

costas_layer(search)
target_link_libraries(costas_search PUBLIC costas::core PRIVATE hwy::hwy fmt::fmt Threads::Threads)
# AVX3_DL is AVX-512 with the vector popcount and the byte compress; Highway builds it only on request.
# The SSE targets are left out: a processor without AVX2 takes the plain one.
target_compile_definitions(costas_search PRIVATE
  HWY_WANT_AVX3_DL "HWY_DISABLED_TARGETS=(HWY_SSSE3|HWY_SSE4|HWY_SVE|HWY_SVE2|HWY_SVE_256|HWY_SVE2_128)")
# Every machine must choose the same split, so its cost model may not depend on fused multiply-adds.
set_source_files_properties(packing/planner.cpp PROPERTIES COMPILE_OPTIONS -ffp-contract=off)
