#include <cmath>

#include "support/program.hpp"

// What can be told without a browser; tests/pages has the rest.
namespace tandemcap::test {
namespace {

using ::testing::HasSubstr;
using ::testing::Not;

class Pages : public Program {
 protected:
  [[nodiscard]] std::string page_of(const std::string& arguments) const {
    const Outcome outcome =
        shell("tandemcap " + arguments + " -o page.html >/dev/null && cat page.html");
    EXPECT_EQ(outcome.status, 0) << arguments << '\n' << outcome.err;
    return outcome.out;
  }

  /// As a browser finds it: up to the first thing that ends a script.
  static nlohmann::json data_in(const std::string& page) {
    const std::string_view opening = R"(id="data">)";
    const std::size_t start = page.find(opening) + opening.size();
    return nlohmann::json::parse(page.substr(start, page.find("</", start) - start));
  }
};

TEST_F(Pages, AreSmallAndStandAlone) {
  for (const char* arguments :
       {"region two-way:25", "region gather:25 --axes 1,2,3..24", "sweep gather", "plan gather:20",
        "plan gather:6 --frontier", "verify two-way:20 --scheme pure-aloha --tolerance 0.3"}) {
    const std::string page = page_of(arguments);
    EXPECT_LT(page.size(), 1'000'000) << arguments;
    EXPECT_TRUE(data_in(page).contains("view")) << arguments;
    EXPECT_NE(page.find("<svg"), std::string::npos) << arguments;
    for (const char* reference : {" src=", "url(", "\nimport ", "<?xml"})
      EXPECT_EQ(page.find(reference), std::string::npos) << arguments << ": " << reference;
  }
}

TEST_F(Pages, StopAtEveryDirectionOfTheJsonAndFillItsGaps) {
  const std::string arguments = "region gather:12 --axes 1..10,11 --points 4 --scheme nested";
  const nlohmann::json stops = data_in(page_of(arguments))["stops"];
  const nlohmann::json points = json_of(arguments)["curves"][0]["points"];
  for (const nlohmann::json& point : points) {
    const nlohmann::json weights{point["direction"][0], point["direction"][10]};
    const auto stop = std::find_if(stops.begin(), stops.end(),
                                   [&](const auto& one) { return one["weights"] == weights; });
    ASSERT_NE(stop, stops.end()) << weights;
    const double rate = point["rates"][10];
    EXPECT_NEAR((*stop)["readings"][0]["network"]["multiples"][1].get<double>(), rate, 1e-5 * rate);
  }
  for (std::size_t i = 1; i < stops.size(); ++i) {
    const std::vector<double> from = stops[i - 1]["readings"][0]["at"];
    const std::vector<double> to = stops[i]["readings"][0]["at"];
    EXPECT_LT(std::hypot(to[0] - from[0], to[1] - from[1]), 0.1) << stops[i]["title"];
  }
}

TEST_F(Pages, KeepNamesAsText) {
  expect_done(R"(echo '{"name": "</script><b>", "nodes": 2, "sources": [
    {"name": "</script><b>\"\\\u0007", "from": 1, "to": [2]}, {"from": 2, "to": [1]}]}' >n.json)");
  const std::string page = page_of("region n.json --points 2");
  EXPECT_THAT(page, Not(HasSubstr("<b>")));
  EXPECT_THAT(data_in(page)["caption"].get<std::string>(), HasSubstr(R"(</script><b>"\\x07)"));
}

TEST_F(Pages, StateWhatTheirFiguresAssume) {
  const auto main_of = [&](const std::string& arguments) {
    const std::string page = page_of(arguments);
    const std::size_t start = page.find("<main>");
    return page.substr(start, page.find("</main>") - start);
  };
  const std::string units = " --async --slot 10ms --payload 32";
  for (const std::string& arguments :
       {"plan two-way:3" + units, "plan two-way:3 --frontier" + units}) {
    const std::string page = main_of(arguments);
    EXPECT_THAT(page, HasSubstr("A slot lasts 10 ms and carries 32 bytes.")) << arguments;
    EXPECT_THAT(page, HasSubstr("o slot clock")) << arguments;
    EXPECT_THAT(page, HasSubstr("<tr><td>2</td><td>3</td><td>1</td>")) << arguments;
  }
  const std::string coded = main_of("verify two-way:3 --async --tolerance 0.2");
  EXPECT_THAT(coded, HasSubstr("No slot clock: stretch"));
  EXPECT_THAT(coded, HasSubstr(R"(id="delays")"));
  EXPECT_THAT(coded, HasSubstr(R"(id="buffers")"));
  EXPECT_THAT(coded, Not(HasSubstr("The trace is cut")));
  const std::string aloha = main_of("verify two-way:20 --scheme slotted-aloha --tolerance 0.3");
  EXPECT_THAT(aloha, HasSubstr("99.9% confidence interval"));
  EXPECT_THAT(aloha, HasSubstr("acknowledgements"));
  EXPECT_THAT(aloha, HasSubstr("The trace is cut"));
}

TEST_F(Pages, SayWhyTheVerdictNamesAnotherLinkThanTheFirstToFail) {
  expect_done("tandemcap plan one-way:4 --loss 1% --tolerance 0.3 -o plan.json");
  EXPECT_EQ(run("verify --plan plan.json --loss 95%,1%,96% -o lossy.html").status, 1);
  EXPECT_THAT(
      read("lossy.html"),
      ::testing::ContainsRegex("first link to fail in this trial is [12]-&gt;[23]: it got [0-9] "
                               "packets? in that frame, and needs 10. The verdict names 3-&gt;4"));
}

TEST_F(Pages, ShowTheWarningsOfTheirResults) {
  expect_done(R"(echo '{"nodes": 2, "colour": 1, "sources": [{"from": 1, "to": [2]}]}' >n.json)");
  for (const std::string command : {"rate", "region", "plan", "verify"})
    EXPECT_THAT(page_of(command + " n.json"),
                ::testing::ContainsRegex("class=\"warning\">[^\n]*colour"))
        << command;
}

TEST_F(Pages, OfASweepGiveCommandsThatTestTheirVeryPoints) {
  expect_done(R"(echo '{"nodes": 3, "max_duty": 0.9, "sources": [{"from": 1, "to": [3]}],
    "links": [[1, 2], [2, 3], {"from": 1, "to": 3, "loss": 0.9}]}' >weak.json)");
  for (const std::string arguments :
       {"star --nodes 3..4 --traffic two-way --hub 1", "weak.json --over loss=0,0.2",
        "weak.json --over max-duty=0.1,0.2 --duty-window 1000",
        "one-way --nodes 2..3 --loss 10%:20%", "two-way --nodes 3 --max-duty 0.2 --duty-window 1h",
        "ring --nodes 4,6 --routes best", "grid:2x3 --over max-duty=0.02,1 --routes best"}) {
    const nlohmann::json data =
        data_in(page_of("sweep " + arguments + " --scheme slotted-aloha,nested"));
    for (const nlohmann::json& stop : data["stops"]) {
      const std::string command =
          data["command"].get<std::string>() + ' ' + stop["arguments"].get<std::string>();
      const Outcome outcome = shell(command + " --scheme nested --tolerance 0.5 --trials 1 --json");
      ASSERT_EQ(outcome.status, 0) << command << outcome.err;
      const nlohmann::json tested = nlohmann::json::parse(outcome.out);
      EXPECT_NEAR(tested["points"][0]["target"][0].get<double>(),
                  std::stod(stop["readings"][1]["cells"][0].get<std::string>()), 1e-6)
          << command;
      EXPECT_EQ(tested["network"].contains("duty_window"),
                arguments.find("window") != std::string::npos);
    }
  }
}

TEST_F(Pages, AreOfferedWhereAFormatIsRefused) {
  expect_refused("sequences --duty 1/2,1/2 -o sequences.tex",
                 "use one of .json, .csv, .svg, .html");
}

}  // namespace
}  // namespace tandemcap::test
