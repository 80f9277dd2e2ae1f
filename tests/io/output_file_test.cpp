#include "io/output_file.hpp"

#include <gmock/gmock.h>
#include <grp.h>
#include <sys/stat.h>
#include <unistd.h>

#include <iostream>

#include "support/refusal.hpp"
#include "support/sandbox.hpp"

namespace tandemcap::io {
namespace {

constexpr uid_t owner = 61'001;
constexpr uid_t colleague = 61'002;
constexpr gid_t team = 61'003;

/// A file of `owner` and `team` in a directory that anybody may write in.
class SharedFile : public ::testing::Test, protected test::Sandbox {
 protected:
  void SetUp() override {
    write("shared.txt", "earlier");
    path = shell("printf %s \"$PWD\"/shared.txt").out;
    if (chown(path.c_str(), owner, team) != 0) GTEST_SKIP() << "only root can act as two users";
    ASSERT_EQ(shell("chmod 777 . && chmod a+x .. && chmod 664 shared.txt").status, 0);
  }

  /// For a child process. Prints the refusal, or "accepted".
  [[noreturn]] void open_as(uid_t user, gid_t group, bool replace) const {
    if (setgroups(1, &group) != 0 || setgid(user) != 0 || setuid(user) != 0) _exit(1);
    std::cerr << test::refusal([&] {
      OutputFile file(path);
      if (!replace) return;
      file.stage("later");
      file.commit();
    });
    _exit(0);
  }

  [[nodiscard]] std::string group_and_mode() const {
    return shell("stat -c '%g %a' shared.txt").out;
  }

  std::string path;
};

TEST_F(SharedFile, KeepsItsGroupWhenAColleagueReplacesIt) {
  EXPECT_EXIT(open_as(colleague, team, true), ::testing::ExitedWithCode(0), "accepted");
  EXPECT_EQ(read("shared.txt"), "later");
  EXPECT_EQ(group_and_mode(), "61003 664\n");
}

TEST_F(SharedFile, GivesNoRightsToAnotherGroup) {
  EXPECT_EXIT(open_as(owner, owner, true), ::testing::ExitedWithCode(0), "accepted");
  EXPECT_EQ(group_and_mode(), "61001 644\n");
}

TEST_F(SharedFile, StaysWholeWhereItCannotBeReplaced) {
  ASSERT_EQ(shell("chmod +t .").status, 0);
  EXPECT_EXIT(open_as(colleague, team, true), ::testing::ExitedWithCode(0), "cannot be replaced");
  EXPECT_EQ(read("shared.txt"), "earlier");
  EXPECT_THAT(files(), ::testing::ElementsAre("shared.txt"));
  EXPECT_EXIT(open_as(owner, team, true), ::testing::ExitedWithCode(0), "accepted");
}

TEST_F(SharedFile, IsRefusedBeforeTheWorkInADirectoryThatMayNotBeWritten) {
  ASSERT_EQ(shell("chmod 755 .").status, 0);
  EXPECT_EXIT(open_as(owner, team, false), ::testing::ExitedWithCode(0), "you may write there");
}

}  // namespace
}  // namespace tandemcap::io
