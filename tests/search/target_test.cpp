#include "costas/search/target.hpp"

#include <gtest/gtest.h>

#include "costas/core/errors.hpp"
#include "enumerate/kernel.hpp"
#include "packing/vector_kernel.hpp"

namespace costas {
namespace {

void expect_kernels_of(const std::string& target) {
  const packing::ArrayTable table(1, std::vector{Array::from_one_based({1})});
  const auto kernel = packing::make_vector_kernel(table);
  EXPECT_EQ(current_target(), target);
  EXPECT_EQ(kernel->target(), target);
  EXPECT_EQ(kernel->uses_byte_permutes(), target == "avx512");
  EXPECT_EQ(enumerate::make_kernel(1, 1)->target(), target);
}

// Runs record current_target(), so it must name the code that runs, whatever the release of Highway.
TEST(Target, NamesTheKernelsThatRun) {
  ASSERT_FALSE(available_targets().empty());
  expect_kernels_of(available_targets().front());
  for (const std::string& target : available_targets()) {
    select_target(target);
    expect_kernels_of(target);
  }
  select_target(available_targets().front());
}

#if defined(__x86_64__)
// The processor is asked directly here, and not through Highway.
TEST(Target, IsTheBestThatTheProcessorHas) {
  const bool has_permutes = __builtin_cpu_supports("avx512vbmi2") && __builtin_cpu_supports("gfni");
  const std::string best = has_permutes                         ? "avx512"
                           : __builtin_cpu_supports("avx512bw") ? "avx512-base"
                           : __builtin_cpu_supports("avx2")     ? "avx2"
                                                                : "plain";
  EXPECT_EQ(current_target(), best);
#if !defined(__AVX2__)
  EXPECT_EQ(available_targets().back(), "plain");
#endif
}
#endif

TEST(Target, IsUnchangedByAnUnknownName) {
  const std::string before = current_target();
  EXPECT_THROW(select_target("sse2"), InputError);
  EXPECT_EQ(current_target(), before);
}

}  // namespace
}  // namespace costas
