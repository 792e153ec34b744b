find_package(hwy REQUIRED)

costas_layer(search)
target_link_libraries(costas_search PUBLIC costas::core PRIVATE costas::algebra hwy::hwy fmt::fmt Threads::Threads)

# The kernels are compiled for the targets that target.cpp names, and every other is turned off. Each release
# of Highway adds targets, such as AVX3_ZEN4, and a processor would prefer those to the one that has our
# quickest kernel. AVX3_DL is AVX-512 with byte permutes, which Highway 1.0 builds only on request.
target_compile_definitions(costas_search PRIVATE HWY_WANT_AVX3_DL
  "HWY_DISABLED_TARGETS=(~(HWY_AVX3_DL|HWY_AVX3|HWY_AVX2|HWY_NEON|HWY_EMU128|HWY_SCALAR))")
# Most files here are short, and compiling one is mostly reading the same standard headers again. So those of a
# folder are compiled as one. The vector kernels stay apart, since Highway includes each of them many times.
set_target_properties(costas_search PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
foreach(folder conditional count enumerate near packing rounds)
  file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  list(FILTER sources EXCLUDE REGEX "(kernel|/cover)\\.cpp$")
  set_source_files_properties(${sources} PROPERTIES UNITY_GROUP ${folder})
endforeach()

# Every machine must choose the same split, so its cost model may not depend on fused multiply-adds.
target_compile_options(costas_search PRIVATE -ffp-contract=off)
