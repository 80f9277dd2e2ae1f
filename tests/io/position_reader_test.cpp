#include <gmock/gmock.h>

#include "support/drafts.hpp"

namespace tandemcap::io {
namespace {

using test::refusal_of;
using test::sample_document;
using ::testing::HasSubstr;

std::size_t pairs_linked(const Document& document, double range) {
  return test::draft_in(document, {.range = range}).topology.links().size() / 2;
}

std::string graph_of_two(const std::string& first, const std::string& second) {
  return R"({"nodes": [{"id": "a", )" + first + R"(}, {"id": "b", )" + second +
         R"(}], "links": []})";
}

TEST(PositionReader, AppliesEveryStatedUnit) {
  EXPECT_EQ(pairs_linked(sample_document("altitude-feet.csv"), 700), 9);
  EXPECT_EQ(pairs_linked(sample_document("km-and-m.csv"), 1), 5);
  // In each, the two nodes are 5 apart in the unit of x.
  for (const std::string& text : std::vector<std::string>{
           "name,x (km),y (m),z (m)\na,0,0,0\nb,3,4000,0",
           "name,x_ft,y_ft,height (in)\na,0,0,0\nb,3,0,48",
           "name,x,y,elevation [m]\na,0,0,0\nb,3,0,4", "name,x,y,z\n,m,m,cm\na,0,0,0\nb,3,0,400",
           "name,lat,lon,alt_yd\na,50,8,0\nb,50,8,5.468",
           graph_of_two(R"("x_m": 0, "y_m": 0, "z_mm": 0)", R"("x_m": 3, "y_m": 0, "z_mm": 4000)"),
           graph_of_two(R"("x": 0, "y": 0, "lat": 50, "lon": 8, "alt": 0)",
                        R"("x": 1, "y": 1, "lat": 50, "lon": 8, "alt": 5)")}) {
    EXPECT_EQ(pairs_linked({text, "p"}, 5.01), 1) << text;
    EXPECT_EQ(pairs_linked({text, "p"}, 4.99), 0) << text;
  }
}

TEST(PositionReader, TakesNoBoxForAnAltitude) {
  EXPECT_EQ(pairs_linked(sample_document("drawn-height.graphml"), 15), 1);
  EXPECT_EQ(pairs_linked({"id,x,y,width,height\na,0,0,20,20\nb,10,0,60,60", "p"}, 15), 1);
}

TEST(PositionReader, MeasuresOnTheLevelOnlyWhereAnAltitudeIsMissing) {
  EXPECT_EQ(pairs_linked(sample_document("no-altitude.csv"), 500), 2);
  EXPECT_EQ(
      test::losses_by_link({"name,x,y,z\nlow,0,0,0\nhigh,0,0,90\nodd,1,0,", "p"}, {.range = 2}),
      (test::LossByLink{{"low->odd", 0}, {"odd->low", 0}, {"high->odd", 0}, {"odd->high", 0}}));
}

TEST(PositionReader, RefusesPositionsThatAreInDoubt) {
  EXPECT_THAT(refusal_of(sample_document("degrees-as-xy.csv"), {.range = 500}),
              HasSubstr("name degrees lon and lat"));
  EXPECT_THAT(
      refusal_of(sample_document("null-island.csv"), {.range = 500}),
      HasSubstr("'nofix0', 'nofix1', 'nofix2', 'nofix3', 'nofix4' and 'nofix5' are at 0,0"));
  for (const test::Bad& bad : std::vector<test::Bad>{
           {"name,lat,lon,alt (fathoms)\na,50,8,1\nb,50,8,2", "the unit of 'alt (fathoms)'"},
           {"name,lat,lon,alt (1000 ft)\na,50,8,1\nb,50,8,2", "the unit of 'alt (1000 ft)'"},
           {"name,lat (rad),lon (rad)\na,1,1\nb,1,1", "give it in degrees"},
           {"name,x (deg),y (deg)\na,8,50\nb,9,51", "call degrees lon and lat"},
           {"name,x,y,z (ft)\na,0,0,0\nb,90,0,1", "only one states its unit"},
           {"name,x (km),y (km)\na,0,0\nb,1,0", "different units"},
           {"name,x,y,z\na,8,50,100\nb,8.01,50,400", "different units"},
           {"name,lat,lon,altitdue\na,50,8,1\nb,50,8,2", "did you mean \"altitude\""},
           {"name,lat,lon,alt_fathoms\na,50,8,1\nb,50,8,2", "'alt_fathoms' is not known"},
           {"name,x,y,z_ft\n,m,m,m\na,0,0,0\nb,90,0,1", "'m' is not the unit of 'z_ft'"},
           {"name,x,y\ngw,?,?\na,0,0\nb,90,0", "'?' is no coordinate"},
           {"name,x,y\na,0,0\nb,90,0\nbarn,,", "line 4"},
           {"name,x,y\ngw,NA,NA\na,0,0\nb,90,0", "'NA' is no coordinate"},
           {"name,easting,northing\na,500000,5200000\nb,500100,5200000\nc,0,0", "'c' is at 0,0"},
           {graph_of_two(R"("lat": 0, "lon": 0)", R"("lat": 50, "lon": 8)"), "'a' is at 0,0"},
           {graph_of_two(R"("x": 0, "y": 0, "z": "9 ft")", R"("x": 90, "y": 0)"),
            "'9 ft' is no coordinate"},
           {graph_of_two(R"("x": 0, "y": 0, "height": 9)", R"("x": 90, "y": 0)"), "call it z"}}) {
    EXPECT_THAT(refusal_of({bad.text, "p"}, {.range = 500}), HasSubstr(bad.words)) << bad.text;
  }
  EXPECT_EQ(pairs_linked({"name,lat,lon\na,0,0\nb,0,0.001", "p"}, 500), 1);
  EXPECT_EQ(pairs_linked({"name,x (m),y (m)\na,0,0\nb,1,0", "p"}, 500), 1);
}

}  // namespace
}  // namespace tandemcap::io
