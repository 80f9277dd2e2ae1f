#include <fmt/format.h>

#include "support/program.hpp"

namespace tandemcap::test {
namespace {

class Completion : public Program {
 protected:
  /// What bash offers for the last of these words.
  std::string offered(const std::string& words) {
    write("complete.sh", fmt::format(R"(source completion.bash
COMP_WORDS=(tandemcap {})
COMP_CWORD=$((${{#COMP_WORDS[@]}} - 1))
_tandemcap tandemcap "${{COMP_WORDS[-1]}}" "${{COMP_WORDS[-2]}}"
printf %s "${{COMPREPLY[*]}}")",
                                     words));
    expect_done("tandemcap --completion >completion.bash; bash complete.sh >offered");
    return read("offered");
  }
};

TEST_F(Completion, OffersCommandsAndTheirOptions) {
  EXPECT_EQ(offered("r"), "rate region");
  EXPECT_EQ(offered("verify --str"), "--stretch");
  EXPECT_EQ(offered("rate --str"), "");
  EXPECT_EQ(offered("sweep --ou"), "--output");
}

TEST_F(Completion, OffersEachCommandItsOwnSchemes) {
  EXPECT_EQ(offered("plan --scheme ''"), "nested capacity");
  EXPECT_EQ(offered("rate --scheme outer,s"), "outer,slotted-aloha");
  EXPECT_EQ(offered("compare --scheme = s"), "slotted-aloha stream");
}

TEST_F(Completion, OffersFilesAndPresetsForANetwork) {
  write("garden.json", "{}");
  EXPECT_EQ(offered("plan ga"), "garden.json gather:");
  EXPECT_EQ(offered("sequences --network st"), "star:");
}

}  // namespace
}  // namespace tandemcap::test
