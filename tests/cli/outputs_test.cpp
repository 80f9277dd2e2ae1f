#include "support/program.hpp"

namespace tandemcap::test {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;

TEST_F(Program, NeverOverwritesAnInput) {
  expect_done(
      R"(cp "$project/data/two-way-4.json" net.json; ln -s net.json soft.json; ln net.json hard.json)");
  for (const char* arguments :
       {"rate net.json -o ./net.json", "rate net.json -o soft.json", "rate net.json -o hard.json",
        "rate - -o net.json <net.json", "verify net.json --trace net.json"}) {
    expect_refused(arguments, "is an input");
  }
  EXPECT_EQ(read("net.json"), contents_of(project_path("data/two-way-4.json")));
}

TEST_F(Program, ChecksOutputsBeforeItReadsOrWorks) {
  expect_refused("verify missing.json -o nowhere/a.json", "cannot write nowhere/a.json");
  expect_refused("verify missing.json -o a.json -o a.png", "use one of .json, .csv, .svg");
  expect_refused("verify missing.json -o a.json -o ./a.json", "named twice");
  expect_refused("verify missing.json -o .", "directory");
  EXPECT_THAT(files(), ElementsAre());
}

TEST_F(Program, LeavesEarlierFilesWholeWhenOneWriteFails) {
  write("small.txt", "earlier");
  write("large.json", "earlier");
  const Outcome outcome =
      shell("ulimit -f 16; tandemcap region multicast -o small.txt -o large.json");
  EXPECT_EQ(outcome.status, 2);
  EXPECT_THAT(outcome.err, HasSubstr("cannot write large.json"));
  EXPECT_THAT(files(), ElementsAre("large.json", "small.txt"));
  EXPECT_EQ(read("small.txt") + read("large.json"), "earlierearlier");
}

TEST_F(Program, LeavesNothingBehindWhenInterrupted) {
  write("out.json", "earlier");
  // The pipe opens only once the program reads it, which is after it has checked its outputs.
  const Outcome outcome = shell(R"(
    set -m
    mkfifo network
    env --default-signal=INT tandemcap verify ./network --scheme pure-aloha --tolerance 0 -o out.json -o new.csv &
    cat "$project/data/two-way-4.json" >network
    kill -INT $!
    wait $!)");
  EXPECT_EQ(outcome.status, 130);
  EXPECT_THAT(files(), ElementsAre("network", "out.json"));
  EXPECT_EQ(read("out.json"), "earlier");
}

TEST_F(Program, ReportsAFullDiskAndIgnoresAClosedPipe) {
  expect_refused("rate multicast >/dev/full", "standard output: No space left");
  expect_refused("--help >/dev/full", "standard output: No space left");
  const Outcome outcome = shell("set -o pipefail; tandemcap rate gather:2000 --json | head -c 1");
  EXPECT_EQ(outcome.status, 0);
  EXPECT_EQ(outcome.out + outcome.err, "{");
}

TEST_F(Program, WritesPipesDirectlyAndKeepsLinksAndModes) {
  expect_done(R"sh(
    mkfifo pipe.csv
    tandemcap rate multicast -o pipe.csv &
    grep -c nested pipe.csv
    wait $!
    test -p pipe.csv
    touch real.json; chmod 600 real.json; ln -s real.json link.json
    tandemcap rate multicast -o link.json
    test -L link.json -a -s real.json -a "$(stat -c %a real.json)" = 600)sh");
}

}  // namespace
}  // namespace tandemcap::test
