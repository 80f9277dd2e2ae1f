#include "tandemcap/io/readers.hpp"

#include <gmock/gmock.h>

#include <regex>

#include "support/property.hpp"
#include "support/refusal.hpp"
#include "support/sandbox.hpp"
#include "support/sequences.hpp"
#include "tandemcap/io/writers.hpp"
#include "tandemcap/network/presets.hpp"

namespace tandemcap::io {
namespace {

using test::refusal;
using ::testing::ElementsAre;
using ::testing::HasSubstr;

Network network_in(const std::string& bytes) {
  Warnings warnings;
  return read_network({bytes, "net.json"}, warnings);
}

/// Each byte as one code unit, which is right for ASCII.
std::string widened(const std::string& text, std::size_t zeros_before, std::size_t zeros_after) {
  std::string wide;
  for (const char byte : text)
    wide.append(zeros_before, '\0').append(1, byte).append(zeros_after, '\0');
  return wide;
}

/// The ways in which editors and shells save the same ASCII text.
std::vector<std::string> as_people_save(const std::string& text) {
  const std::string windows = std::regex_replace(text, std::regex("\n"), "\r\n");
  return {"\xEF\xBB\xBF" + text,
          windows,
          std::regex_replace(text, std::regex("\n"), "\r"),
          "\xFF\xFE" + widened(windows, 0, 1),
          "\xFE\xFF" + widened(text, 1, 0),
          "\n\n" + text + " \n\n",
          text.substr(0, text.size() - 1)};
}

TEST(Readers, TakeEveryKindOfFileAsPeopleSaveIt) {
  const Network network = multicast_example();
  for (const std::string& bytes : as_people_save(to_json(network)))
    EXPECT_EQ(network_in(bytes), network);

  Warnings warnings;
  const std::string region = to_json(trace_region(network, {.points = 3}));
  for (const std::string& bytes : as_people_save(region)) {
    EXPECT_EQ(to_json(read_region({bytes, "r"}, warnings)),
              to_json(read_region({region, "r"}, warnings)));
  }
  EXPECT_THAT(warnings.lines(), ElementsAre());

  for (const std::string& bytes : as_people_save("1010\n1100\n")) {
    EXPECT_EQ(read_sequences({bytes, "s"}).sequences,
              test::schedule_of({"1010", "1100"}).sequences);
  }
}

TEST(Readers, RefuseBytesThatAreNoTextAndSayWhere) {
  using namespace std::string_literals;
  const std::string text = to_json(multicast_example());
  for (const test::Bad& bad : std::vector<test::Bad>{
           {widened(text, 0, 1), "line 1, column 2: byte 0x00 is not UTF-8"},
           {widened(text, 1, 0), "line 1, column 1: byte 0x00 is not UTF-8"},
           {widened(text, 0, 3), "line 1, column 2: byte 0x00 is not UTF-8"},
           {"\xFF\xFE\0\0"s + widened(text, 0, 3), "line 1, column 1: byte 0xFF is not UTF-8"},
           {"\xFF\xFE" + widened("a b\r\nc", 0, 1) + "\0\xD8"s + widened(" d", 0, 1),
            "line 2, column 2: this UTF-16 text is cut short or damaged"},
           {"a b\r\n\xC3\xA9 \xED\xA0\x80", "line 2, column 3: byte 0xED"},
           {"PK\x03\x04\x14\0"s, "a workbook or an array as CSV"},
           {"```json\n" + text + "```\n", "line 1, column 1: not valid JSON at '```json'"},
       }) {
    EXPECT_THAT(refusal([&] { network_in(bad.text); }), HasSubstr(bad.words));
  }
}

TEST(Readers, DecodeUtf16BeyondAscii) {
  using namespace std::string_literals;
  EXPECT_EQ(Document("\xFE\xFF\0\xE9\x6E\x29\xD8\x3D\xDC\xE1"s, "wide").text(), "é温📡");
}

TEST(NetworkReader, TakesLooseSpellings) {
  for (const char* text : {
           R"({"nodes": 4.0, "sources": [{"from": "2", "to": [4, 4.0]}]})",
           R"({"Nodes": "4", "SOURCES": {"From": 2, "to": 4}})",
           R"({"nodes": 4, /* a */ "sources": [{"from": 2, "to": [4,],},],} // b)",
           "# a\n{\"nodes\":\xC2\xA0 4, \"sources\": [{\"from\": 2, \"to\": 4, \"name\": null}]}",
       }) {
    EXPECT_EQ(network_in(text), Network(4, {{1, {3}}})) << text;
  }
  EXPECT_EQ(network_in(R"({"nodes":4,"sources":[{"from":2,"to":[4,1,4],"name":"温度 // #"}]})"),
            Network(4, {{1, {0, 3}, "温度 // #"}}));
}

TEST(NetworkReader, TakesWhatRAndPandasWrite) {
  const auto sample = [](const std::string& name) {
    return network_in(test::contents_of(test::project_path("tests/samples/" + name)));
  };
  EXPECT_EQ(sample("r-boxed-network.json"), Network(4, {{0, {3}}, {3, {0, 1}}}, "x"));
  EXPECT_EQ(sample("nan-name-network.json"), Network(4, {{0, {3}, "a"}, {3, {0}}}));
  for (const std::string nothing : {"NaN", "null", "[]", "{}", "[null]"}) {
    EXPECT_EQ(network_in(R"({"nodes":2,"sources":[{"from":1,"to":2,"name":)" + nothing + "}]}"),
              Network(2, {{0, {1}}}));
  }
}

TEST(NetworkReader, CountsTheCharactersOfANameAsTheSchemaDoes) {
  std::string name;
  for (int count = 0; count < 1000; ++count) name += "温";
  const auto named = [](const std::string& text) {
    return network_in(R"({"nodes":2,"sources":[{"from":1,"to":2}],"name":")" + text + "\"}");
  };
  EXPECT_EQ(named(name).name(), name);
  EXPECT_THAT(refusal([&] { named(name + "a"); }), HasSubstr("1001 characters"));
}

TEST(NetworkReader, NamesTheCauseAndThePlace) {
  const auto with_nodes = [](const std::string& nodes) {
    return R"({"nodes": )" + nodes + R"(, "sources": [{"from": 1, "to": [2]}]})";
  };
  const auto with_source = [](const std::string& source) {
    return R"({"nodes": 4, "sources": [{"from": 1, "to": [2]}, )" + source + "]}";
  };
  for (const test::Bad& bad : std::vector<test::Bad>{
           {"", "it is empty"},
           {"{\n\"nodes\": 4\n\"sources\": []}", "line 3, column"},
           {"{\"nodes\": 4", "ends too early"},
           {"{'nodes': 4}", "straight double quotes"},
           {"[1, 2]", "give an object"},
           {"{\"name\": \"caf\xE9\"}", "line 1, column 14: byte 0xE9"},
           {"\xFF\xFE{", "cut short"},
           {std::string(100'000, '['), "nested past the limit of 32"},
           {with_nodes("4, \"Nodes\": 5"), "'Nodes' is given twice"},
           {with_nodes("4.7"), "\"nodes\": '4.7'"},
           {with_nodes("4294967300"), "'4294967300'"},
           {with_nodes("18446744073709551615"), "'18446744073709551615'"},
           {with_nodes("true"), "found true"},
           {with_nodes("1e999"), "'1e999' is out of range"},
           {with_nodes("NaN"), "\"nodes\": found NaN"},
           {with_source(R"({"from": NaN, "to": [3]})"), "source 2: \"from\": found NaN"},
           {with_source(R"({"from": 1, "to": [3, NaN]})"), "source 2: \"to\": found NaN"},
           {with_source(R"({"from": [1, 2], "to": [3]})"), "found a list"},
           {with_nodes("null"), "\"nodes\" is missing"},
           {with_nodes("4, \"format\": \"tandemcap/network\", \"version\": 4"),
            "upgrade tandemcap"},
           {with_source(R"({"from": 0, "to": [3]})"), "from 1"},
           {with_source(R"({"from": 1, "to": [5]})"), "source 2"},
           {with_source(R"({"from": 3, "to": [3]})"), "source 2"},
           {with_source(R"({"from": 3, "to": []})"), "source 2"},
           {with_source(R"({"from": 3})"), "source 2: \"to\" is missing"},
       }) {
    const std::string message = refusal([&] { network_in(bad.text); });
    EXPECT_THAT(message, HasSubstr("net.json: "));
    EXPECT_THAT(message, HasSubstr(bad.words));
  }
}

TEST(NetworkReader, WarnsOfAnUnknownKeyAndRefusesASlip) {
  Warnings warnings;
  read_network({R"({"nodes": 2, "author": "", "sources": [{"from": 1, "to": 2}]})", "n"}, warnings);
  EXPECT_THAT(warnings.lines(), ElementsAre(HasSubstr("'author' is ignored")));
  EXPECT_THAT(refusal([] { network_in(R"({"nodes": 2, "nmae": ""})"); }),
              HasSubstr("'nmae' is not known; did you mean \"name\""));
}

TEST(NetworkReader, ReadsBackAnyNetworkAndAnyResult) {
  test::for_all(50, [] {
    const Network network = test::draw_network(8, 4);
    EXPECT_EQ(network_in(to_json(network)), network);
    EXPECT_EQ(network_in(to_json(compare_schemes(network, {.schemes = {Scheme::outer}}))), network);
  });
}

TEST(RegionReader, ReadsBackEveryRateExactly) {
  test::for_all(20, [] {
    const Region region = trace_region(test::draw_network(5, 3), {.points = 3});
    Warnings warnings;
    const Region read = read_region({to_json(region), "r"}, warnings);
    EXPECT_EQ(read.axes, region.axes);
    for (std::size_t c = 0; c < region.curves.size(); ++c) {
      for (std::size_t i = 0; i < region.curves[c].points.size(); ++i) {
        EXPECT_EQ(read.curves.at(c).points.at(i).rates(), region.curves[c].points[i].rates());
      }
    }
  });
}

TEST(RegionReader, RefusesASourceOnTwoAxes) {
  Warnings warnings;
  const std::string text = R"({"network": "two-way:4", "axes": [[2], [2]], "curves": []})";
  EXPECT_THAT(refusal([&] {
                read_region({text, "r"}, warnings);
              }),
              HasSubstr("axis 2: source 2 is named again"));
}

TEST(RegionReader, RefusesTwoStatementsOfTheRatesOfWhichNeitherCoversTheOther) {
  Warnings warnings;
  const std::string text = R"({"network": "two-way:4", "curves": [{"scheme": "nested", "points": [
      {"direction": [1, 2], "rate": 0.125, "rates": [0.25, 0.125]}]}]})";
  EXPECT_THAT(refusal([&] {
                read_region({text, "r"}, warnings);
              }),
              HasSubstr("neither covers the other"));
}

TEST(RegionReader, TestsAnEditOfEitherStatementOfTheRates) {
  for (const char* point : {R"({"direction": [1, 2], "rate": 0.25, "rates": [0.125, 0.25]})",
                            R"({"direction": [1, 2], "rate": 0.125, "rates": [0.25, 0.5]})"}) {
    Warnings warnings;
    const std::string text = std::string(R"({"network": "two-way:4", "curves": [)") +
                             R"({"scheme": "nested", "points": [)" + point + "]}]}";
    EXPECT_THAT(read_region({text, "r"}, warnings).curves[0].points[0].rates(),
                ElementsAre(0.25, 0.5));
    EXPECT_THAT(warnings.lines(), ElementsAre(HasSubstr("point 1")));
  }
}

}  // namespace
}  // namespace tandemcap::io
