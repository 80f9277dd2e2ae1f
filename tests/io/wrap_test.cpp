#include "io/wrap.hpp"

#include <gmock/gmock.h>

namespace tandemcap::io {
namespace {

TEST(Wrapping, CountsTheColumnsThatATerminalGivesEachCharacter) {
  using ::testing::ElementsAre;
  EXPECT_THAT(wrapped("温度計", 4, columns_of), ElementsAre("温度", "計"));
  EXPECT_THAT(wrapped("ｱｲｳｴｵ", 4, columns_of), ElementsAre("ｱｲｳｴ", "ｵ"));
  EXPECT_THAT(wrapped("cafe\u0301s", 4, columns_of), ElementsAre("cafe\u0301", "s"));
}

}  // namespace
}  // namespace tandemcap::io
