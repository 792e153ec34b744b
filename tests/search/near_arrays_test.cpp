#include "costas/search/near_arrays.hpp"

#include <gtest/gtest.h>

#include "costas/core/errors.hpp"
#include "enumerate_support.hpp"

namespace costas {
namespace {

TEST(NearArrays, AreTheEnumerationsHitsAndTheirImages) {
  for (int order = 2; order <= 9; ++order) {
    EXPECT_EQ(list_near_arrays(order, StopFlag(false)),
              costas::testing::enumerated(Subject::near_arrays, order));
  }
}

TEST(NearArrays, AreNotListedWhenStoppedOrOutOfRange) {
  EXPECT_EQ(list_near_arrays(15, StopFlag(true)), std::nullopt);
  EXPECT_THROW((void)list_near_arrays(1, StopFlag(false)), InputError);
  EXPECT_THROW((void)list_near_arrays(16, StopFlag(false)), InputError);
}

}  // namespace
}  // namespace costas
