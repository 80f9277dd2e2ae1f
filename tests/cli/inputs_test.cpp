#include "support/program.hpp"

namespace tandemcap::test {
namespace {

using ::testing::HasSubstr;

TEST_F(Program, TakesTheLossesOfASurveyInEveryCommand) {
  const std::string survey = R"( --interference 1 --loss-from "$project/data/survey-4.csv")";
  const auto losses = nlohmann::json::parse("[[0.03, 0.05], [0.12, 0.09], [0.06, 0.1]]");
  for (const char* command :
       {"rate two-way:4 --scheme outer", "plan two-way:4 --tolerance 30%",
        "region two-way:4 --scheme outer --points 2", "sweep two-way --nodes 2..4",
        "verify two-way:4 --rates 0.01 --trials 1"}) {
    EXPECT_EQ(json_of(command + survey)["network"]["loss"], losses) << command;
  }
  EXPECT_THAT(run("rate two-way:4" + survey).err, HasSubstr("add --interference 2"));
  expect_refused("rate two-way:5" + survey, "the link 4->5 is missing");
  expect_refused("rate two-way:4 --loss 0.1" + survey, "do not go together");
  expect_refused("sweep two-way --nodes 2..5" + survey, "the link 4->5 is missing");
  expect_refused("rate - --loss-from -", "standard input cannot be both");
  write("s.csv", "from,to,loss\n1,2,0\n2,1,0\n");
  expect_refused("rate two-way:2 --loss-from s.csv -o s.csv", "is an input");
}

TEST_F(Program, RefusesASurveyThatReachesFartherUnlessTheReachIsStated) {
  const std::string survey = R"( --loss-from "$project/tests/samples/unlisted-links.csv")";
  expect_refused("verify two-way:4" + survey, "1->3 delivers 80%");
  write("odd.csv", "from,to,pdr\n1,2,0.9\n2,3,0.9\n1,3,80\n");
  expect_refused("rate one-way:3 --loss-from odd.csv", "'80' does not show whether 1->3 is heard");
  write("mesh.json", R"({"nodes": 4, "links": [[1, 2], [2, 3], [3, 4], [1, 3]]})");
  expect_refused("rate mesh.json --hub 1" + survey, "2->4 delivers 80%");
  EXPECT_EQ(json_of("rate two-way:4 --interference 2" + survey)["network"]["interference"], 2);
  write("n.json", R"({"nodes": 4, "interference": 1})");
  EXPECT_EQ(json_of("rate n.json" + survey)["network"]["loss"], 0.1);
  EXPECT_EQ(run("sweep two-way:4 --over interference=1,2" + survey).status, 0);
}

TEST_F(Program, SaysInItsAnswerThatAFileHasNoLosses) {
  const auto says_so = [&](const std::string& arguments) {
    return json_of(arguments)
               .value("warnings", nlohmann::json())
               .dump()
               .find("none were assumed") != std::string::npos;
  };
  write("edges.txt", "1 2\n2 3\n");
  write("line.json", R"({"nodes": 3})");
  write("sites.csv", "x,y\n0,0\n1,0\n");
  write("some.json", R"({"nodes": 3, "links": [[1, 2], {"from": 3, "to": 2, "loss": 0.1}]})");
  write("ideal.json", R"({"nodes": 3, "loss": 0})");
  write("survey.csv", "from,to,pdr\n1,2,1\n3,2,1\n");
  for (const char* arguments :
       {"rate edges.txt -o stored.json", "rate line.json", "rate sites.csv --range 1",
        "rate some.json", "plan edges.txt", "verify line.json --trials 1",
        "region line.json --points 2", "sweep line.json --over max-duty=0.5,1"}) {
    EXPECT_TRUE(says_so(arguments)) << arguments;
  }
  for (const char* arguments :
       {"rate two-way:3", "rate stored.json", "rate ideal.json", "rate survey.csv",
        "rate edges.txt --loss 0", "rate edges.txt --loss-from survey.csv",
        "sweep line.json --over loss=0,0.1"}) {
    EXPECT_FALSE(says_so(arguments)) << arguments;
  }
  const Outcome outcome = run("rate line.json --hub 1");
  EXPECT_THAT(outcome.out, HasSubstr("none were assumed"));
  EXPECT_THAT(outcome.err, ::testing::Not(HasSubstr("warning")));
}

TEST_F(Program, TakesTheLinksOfASurveyOfSignalsOnceTheLossIsGiven) {
  const std::string rate = R"(rate "$project/tests/samples/one-way-snr.csv" --scheme outer)";
  expect_refused(rate, "line 2, column 6: 'rssi': '-95'");
  EXPECT_EQ(json_of(rate + " --loss 0.1")["network"]["loss"], 0.1);
}

TEST_F(Program, SweepsAlongTheFirstLinksOfASurvey) {
  const auto sweep = json_of(
      R"(sweep two-way --nodes 3..4 --scheme outer --interference 1 --loss-from "$project/data/survey-4.csv")");
  const auto line = json_of("rate two-way:3 --scheme outer --loss 0.03:0.05,0.12:0.09");
  EXPECT_EQ(sweep["curves"][0]["points"][0]["rate"], line["results"][0]["rate"]);
}

TEST_F(Program, EchoesADutyWindowAtAVersionThatEarlierReleasesRefuse) {
  const std::string rate = "rate two-way:2 --scheme outer --max-duty 1%";
  EXPECT_EQ(json_of(rate + " --duty-window 500")["network"]["duty_window"], 500);
  const auto result = json_of(rate + " --duty-window 1h -o r.json");
  EXPECT_EQ(result["version"], 3);
  EXPECT_EQ(result["network"]["duty_window"], "3600s");
  EXPECT_EQ(json_of("rate r.json --scheme outer"), result);
  expect_refused(rate + " --duty-window 0", "--duty-window: '0'");
  expect_refused(rate + " --duty-window hour", "a time such as 1h");
  expect_refused(rate + " --duty-window 1m", "no known unit of time");
}

TEST_F(Program, AmendsAnyNetworkWithTrafficRangeAndWeights) {
  const auto network = [&](const std::string& arguments) {
    return json_of("rate --scheme outer " + arguments)["network"];
  };
  using nlohmann::json;
  EXPECT_EQ(network("star:3 --traffic broadcast")["sources"],
            json::parse(R"([{"from": 3, "to": [1, 2], "route": [[3, 1], [3, 2]]}])"));
  EXPECT_EQ(network("two-way:3 --hub 2")["sources"],
            json::parse(R"([{"from": 1, "to": [2]}, {"from": 3, "to": [2]}])"));
  EXPECT_EQ(network("grid:2x2 --range 1.5")["links"].size(), 6);
  EXPECT_EQ(network(R"("$project/data/field-12.csv" --range 60 --hub barn)")["sources"].size(), 11);
  EXPECT_EQ(network(R"("$project/data/office-8.csv" --loss 10%)")["loss"], 0.1);
  write("edges.txt", "a b 4\nb c 4\nx y 1\n");
  const json kept = network("edges.txt --weights etx --drop-unreachable");
  EXPECT_EQ(kept["nodes"], json({"a", "b", "c"}));
  EXPECT_EQ(kept["loss"], 0.5);

  expect_refused("rate star:4 --hub 0", "counted from 1 to 4");
  expect_refused("rate star:4 --loss 0.1,0.2,0.3", "--loss-from");
  expect_refused("rate star:4 --weights etx", "has no weight");
  expect_refused("rate star:4 --range 2", "does not give every node one");
  expect_refused("rate star:4 --traffic gater", "did you mean 'gather'");
  expect_refused("rate grid:4", "as in grid:3x4");
  expect_refused("rate gird:3x3", "did you mean 'grid:3x3'");
}

TEST_F(Program, ReadsSequencesInTheStatedLayout) {
  const std::string file = R"( "$project/tests/samples/pandas-index.csv")";
  expect_refused("sequences --check" + file, "--layout index");
  EXPECT_EQ(json_of("sequences --layout index --check" + file)["period"], 4);
  EXPECT_EQ(json_of("verify two-way:2 --rates 1/4 --layout index --sequences" + file)["confirmed"],
            true);
}

TEST_F(Program, TakesNumbersAsProgramsPrintThem) {
  EXPECT_EQ(json_of("sequences --duty 0.3333333333333333,0.5"),
            json_of("sequences --duty 1/3,1/2"));
  EXPECT_EQ(json_of("verify two-way:3 --rates 0.1"), json_of("verify two-way:3 --rates 0.1,0.1"));
  const std::string region = "region gather:5 --scheme outer --points 2 --axes ";
  EXPECT_EQ(json_of(region + "1..3,4"), json_of(region + "1+2+3,4"));
}

TEST_F(Program, StartsNoMoreThreadsThanItHasCoresToRunOn) {
  // OpenMP prints a line for each thread of a team, and none where it starts no team.
  const Outcome outcome = shell(R"sh(
    export OMP_DISPLAY_AFFINITY=true OMP_AFFINITY_FORMAT=team-of-%N
    core=$(taskset -cp $$ | grep -o '[0-9]*$')
    taskset -c "$core" tandemcap sweep two-way --nodes 2..5 2>&1 | grep -c team-of-
    taskset -c "$core" tandemcap sweep two-way --nodes 2..5 --threads 2 2>&1 | grep -m 1 -o team-of-2)sh");
  EXPECT_EQ(outcome.out, "0\nteam-of-2\n") << outcome.err;
}

}  // namespace
}  // namespace tandemcap::test
