#include "tandemcap/io/writers.hpp"

#include <gmock/gmock.h>

#include <cmath>
#include <set>

#include "io/escape.hpp"
#include "io/phrases.hpp"
#include "io/render/text_table.hpp"
#include "support/property.hpp"
#include "support/region.hpp"
#include "support/sandbox.hpp"
#include "tandemcap/network/presets.hpp"

namespace tandemcap::io {
namespace {

using ::testing::ContainsRegex;
using ::testing::HasSubstr;
using ::testing::Not;

Region region_of_sources_named(const std::string& first, const std::string& second) {
  return trace_region(Network(4, {{0, {3}, first}, {3, {0}, second}}, first), {.points = 3});
}

TEST(Writers, KeepNamesAsText) {
  const Region region = region_of_sources_named(R"(a_b, "c" & 5% <x>)", "=1+1");
  EXPECT_THAT(to_json(region), HasSubstr(R"("a_b, \"c\" & 5% <x>")"));
  EXPECT_THAT(to_csv(region), HasSubstr(R"(,"a_b, ""c"" & 5% <x>",'=1+1,)"));
  EXPECT_THAT(to_svg(region), HasSubstr("a_b, &quot;c&quot; &amp; 5% &lt;x&gt;"));
  EXPECT_THAT(to_svg(region), Not(HasSubstr("<x>")));
  EXPECT_THAT(to_tex(region), HasSubstr(R"(\& 5\% \textless{}x\textgreater{})"));
  EXPECT_THAT(to_tex(region), Not(HasSubstr("a_b")));
}

TEST(Writers, LetNoControlCharacterOrStrayByteThrough) {
  const Region region = region_of_sources_named("a\x1b[2J\nb", "caf\xE9");
  for (const std::string& text :
       {to_text(region), to_json(region), to_csv(region), to_svg(region), to_tex(region)}) {
    EXPECT_EQ(text.find_first_of("\x1b\xE9"), std::string::npos);
    EXPECT_THAT(text, Not(HasSubstr("2J\nb")));
  }
}

TEST(Writers, RefuseANumberThatIsNotFinite) {
  const Sweep sweep{Family::two_way, {{Scheme::outer, {{2, NAN, 1}}}}};
  EXPECT_THROW(to_json(sweep), std::logic_error);
  EXPECT_THROW(to_csv(sweep), std::logic_error);
}

TEST(Writers, DrawInPlainAsciiUnlessTheTerminalCanDoMore) {
  const Region region = trace_region(multicast_example(), {.points = 9});
  const std::string braille = "\xE2\xA0";
  EXPECT_EQ(to_text(region).find_first_of("\x1b\xE2"), std::string::npos);
  EXPECT_THAT(to_text(region, {.utf8 = true, .colour = true}), HasSubstr(braille));
  EXPECT_THAT(to_text(region, {.utf8 = true, .colour = true}), HasSubstr("\x1b["));
  EXPECT_THAT(to_text(region, {.utf8 = true}), Not(HasSubstr("\x1b")));
}

TEST(Writers, NameCurvesThatCoincideAndShadeThoseThatDoNot) {
  const std::string known = to_svg(trace_region(multicast_example(), {.points = 5}));
  EXPECT_THAT(known, HasSubstr("outer bound = nested coding"));
  EXPECT_THAT(known, ContainsRegex("<title>[^<]*0\\.171573[^<]*0\\.414214"));
  EXPECT_THAT(known, Not(HasSubstr("in this band")));

  const std::string open = to_svg(trace_region(Network(5, {{2, {0}}, {2, {4}}}), {.points = 5}));
  EXPECT_THAT(open, Not(HasSubstr("outer bound = nested coding")));
  EXPECT_THAT(open, HasSubstr("in this band"));
}

TEST(Writers, GiveBothEndsOfACapacityWhoseProofRanOutOfWork) {
  RateReport report =
      compare_schemes(Network(5, {{2, {0}}, {2, {4}}}), {test::schemes_without_clock()});
  report.capacity_apart = true;
  Choice& capacity = report.choices.front();
  capacity.score_bound = capacity.point.upper_bound = 0.42;
  EXPECT_THAT(to_text(report), HasSubstr("The capacity lies between 0.414214 and 0.420000"));
  EXPECT_THAT(to_text(report), HasSubstr("NOT CERTIFIED: for capacity"));
  EXPECT_TRUE(report.certified()) << "a default run's exit status does not depend on it";
}

TEST(Writers, RoundTheUpperEndOfARangeUp) {
  EXPECT_EQ(rate_text(Scheme::capacity, 0.1, 0.1234561), "0.100000 to 0.123457");
}

TEST(Writers, PutTheLeadingChoiceFirst) {
  const RateReport report =
      compare_schemes(multicast_example(), {{Scheme::pure_aloha, Scheme::capacity}});
  EXPECT_THAT(to_text(report), ContainsRegex("what it is\n  capacity .*\n  pure-aloha "));
}

TEST(Tables, MergeEqualRowsAndLoseNoFigure) {
  Table table{.header = {"node", "duty"}, .merged_as = "node"};
  for (const int node : {1, 2, 3, 4, 5, 6})
    table.rows.push_back({std::to_string(node), node == 4 ? "0" : "1/2"});
  EXPECT_EQ(merged_rows(table),
            (std::vector<Cells>{{"nodes 1 to 3, 5, 6", "1/2"}, {"node 4", "0"}}));

  test::for_all(50, [&] {
    table.rows.clear();
    std::set<std::string> figures;
    for (int node = test::draw_int(1, 30); node > 0; --node) {
      table.rows.push_back({std::to_string(node), std::to_string(test::draw_int(0, 9))});
      figures.insert(table.rows.back().back());
    }
    std::vector<std::string> shown;
    for (const Cells& row : merged_rows(table)) shown.push_back(row.back());
    EXPECT_THAT(shown, ::testing::UnorderedElementsAreArray(figures));
  });
}

TEST(Escape, BashReadsAnyWordBack) {
  const test::Sandbox sandbox;
  test::for_all(50, [&] {
    const std::string_view alphabet = "a1 '\"\\$`*~#!;\n\t\x1b\xE9=";
    std::string word(test::draw_int(0, 8), ' ');
    for (char& byte : word)
      byte = alphabet[test::draw_int(0, static_cast<int>(alphabet.size()) - 1)];
    EXPECT_EQ(sandbox.shell("printf '<%s>' " + shell_word(word)).out, "<" + word + ">");
  });
}

}  // namespace
}  // namespace tandemcap::io
