#include <fmt/format.h>
#include <gmock/gmock.h>

#include "io/network_draft.hpp"
#include "support/property.hpp"
#include "support/refusal.hpp"
#include "support/sandbox.hpp"
#include "tandemcap/network/presets.hpp"

namespace tandemcap::io {
namespace {

using test::refusal;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using Losses = std::vector<double>;

/// Link by link from the left, rightward and then leftward.
Losses losses_in(const std::string& text, Warnings& warnings,
                 const Network& network = make_preset(Family::two_way, 2)) {
  Losses losses;
  const Network surveyed =
      with_survey(network, {text, "s.csv"}, std::nullopt, warnings, Reach::stated);
  for (NodeIndex left = 0; left + 1 < network.node_count(); ++left)
    losses.insert(losses.end(),
                  {surveyed.loss_on({left, left + 1}), surveyed.loss_on({left + 1, left})});
  return losses;
}

TEST(SurveyReader, ReadsLossesAndDeliveryRatiosAsEngineersKeepThem) {
  for (const char* text : {
           "sender,receiver,loss\n1,2,0.03\n2,1,0.2",
           "from,to,PDR\n2,1,0.8\n1,2,0.97\n1,2,0.97",
           "src,dst,prr\n1,2,97\n2,1,80",
           "Tx,Rx,Packet loss (%)\n1,2,3\n2,1,20",
           "sender;receiver;loss\n1;2;0,03\n2;1;0,2",
           "sender\treceiver\tdelivery_ratio\n1\t2\t97 %\n2\t1\t80%",
           "rx_node,tx_power,path loss (dB),tx_node,lossRate\n2,14,88,1,3e-2\n1,14,90,2,0.2",
           "tx,rx,packets sent,packets received\n1,2,200,194\n2,1,50,40",
           "src,dst,tx,rx\n1,2,200,194\n2,1,50,40",
           "src,dst,total,received\n1,2,200,194\n2,1,50,40",
           "src,dst,packets,lost\n1,2,200,6\n2,1,50,10",
           "src,dst,received,lost\n1,2,194,6\n2,1,40,10",
           "src,dst,sent,received,ack_count\n1,2,200,194,180\n2,1,50,40,38",
           "src,dst,sent,success\n1,2,200,194\n2,1,50,40",
           "src,dst,sent,received,loss\n1,2,200,194,6\n2,1,50,40,10",
           "src,dst,sent,received,loss\n1,2,200,194,3\n2,1,50,40,20",
           "src,dst,sent,received,pdr\n1,2,300,290,0.97\n2,1,50,40,0.8",
           "src,dst,sent,loss\n1,2,100,3\n2,1,100,20",
           "src,dst,link_quality\n1,2,0.97\n2,1,0.8",
           "src,dst,pdr,link_quality,etx\n1,2,0.97,250,1.3\n2,1,0.8,180,1.3",
           "src,dst,pdr\n1,2,0.97\nsrc,dst,pdr\n2,1,0.8\n1,1,n/a\n2,2,oops",
           "Loss, sender to receiver\n\nsender,receiver,loss,note\n1,2,0.03,\"a, b\"\n2,1,0.2\n,,,",
           ",sender,receiver,loss\n0,1.0,2.0,0.03\n1,2.0,1.0,0.2",
           "\"sender\" \"receiver\" \"loss\"\n\"1\" 1 2 0.03\n\"2\" 2 1 0.2",
           "# sender receiver loss\n1.0e+00 2.0e+00 3.0e-02\n2.0e+00 1.0e+00 2.0e-01",
           "| from | to | loss |\n|---|---|---|\n| node 1 | node 2 | 3% |\n| N2 | N1 | 20% |",
       }) {
    SCOPED_TRACE(text);
    Warnings warnings;
    EXPECT_THAT(losses_in(text, warnings), ElementsAre(0.03, 0.2));
    EXPECT_THAT(warnings.lines(), ElementsAre());
  }
}

TEST(SurveyReader, SaysWhenItInfersPerCent) {
  Warnings warnings;
  EXPECT_THAT(losses_in("from,to,loss\n1,2,0.5\n2,1,20", warnings), ElementsAre(0.005, 0.2));
  EXPECT_THAT(warnings.lines(), ElementsAre(HasSubstr("line 2, column 5: '0.5' is read as 0.5%")));
}

TEST(SurveyReader, ReportsTheReachOfDistantRowsAndNeedsOnlyTheLinksInUse) {
  Warnings warnings;
  EXPECT_THAT(losses_in("from,to,pdr\n1,2,0.9\n2,3,0.8\n3,4,1\n1,3,0.1\n1,4,0", warnings,
                        make_preset(Family::one_way, 4)),
              ElementsAre(0.1, 0.1, 0.2, 0.2, 0, 0));
  EXPECT_THAT(warnings.lines(),
              ElementsAre(AllOf(HasSubstr("2 rows"), HasSubstr("add --interference 2"))));
}

TEST(SurveyReader, NamesTheCauseAndThePlace) {
  for (const test::Bad& bad : std::vector<test::Bad>{
           {"1,2,0.1\n2,1,0.1", "no line names the columns"},
           {"from,to,rssi\n1,2,-80\n2,1,-80", "no loss and no delivery ratio"},
           {"from,to,loss\n1,2,0.1", "the link 2->1 is missing"},
           {"from,to,loss\n0,1,0.1\n1,0,0.1", "counted from 1"},
           {"from,to,loss\n1,2,0.1\n2,1,", "line 3, column 5: the link 2->1 has no value"},
           {"from,to,loss\n1,2,0.1\n2,1,0.1\n1,2,0.2", "line 4, column 5: the link 1->2 has '0.2'"},
           {"from,to,loss\n1,2,0,1\n2,1,0,1", "more cells"},
           {"from,to,loss\n1,2,-0.1\n2,1,0.1", "is not a share"},
           {"from,to,loss\n1,2,1\n2,1,0.1", "if it means 1%"},
           {"from,to,pdr\n1,2,0\n2,1,0.1", "delivers nothing"},
           {"from,to,loss,plr\n1,2,0.1,0.2\n2,1,0.1,0.2", "stand for the same"},
           {"from,to,sent,received,pdr\n1,2,50,48,0.96\n2,1,50,40,0.9",
            "'received' of 'sent' gives a loss of 20%, and 'pdr' read as a delivery ratio gives "
            "10%"},
           {"from,to,pdr,loss\n1,2,0.9,0.1\n2,1,0.8,0.3", "line 3, column 9: two columns"},
           {"from,to,sent,received,lost\n1,2,50,48,2\n2,1,50,40,5", "disagree"},
           {"from,to,sent,received,dropped\n1,2,50,48,9\n2,1,50,40,5", "disagree"},
           {"from,to,sent,attempts,received\n1,2,50,60,48\n2,1,50,50,40", "50' or '60' packets"},
           {"from,to,sent,success\n1,2,1000,96\n2,1,1000,91", "96 of 1000 packets, or 96%"},
           {"from,to,sent,received\n1,2,\"1,000\",1\n2,1,50,40", "thousands or decimals"},
           {"from,to,loss\n1,2,71.5\n2,1,84", "a path loss in dB, or a loss in per cent"},
           {"from,to,error\n1,2,2\n2,1,5", "a count of packets, or a loss in per cent"},
           {"from,to,received\n1,2,48\n2,1,40", "no column says how many were sent"},
           {"from,to,pdr\n1,2,96\n2,1,0.95", "line 3, column 5: the column 'pdr' has '0.95'"},
           {"from,to,loss\n1,2,0.04\n2,1,1.02", "line 3, column 5: the column 'loss' has '1.02'"},
           {"1,2,0.9\nfrom,to,pdr\n2,1,0.9", "stands above the header"},
           {"from,to,sent,received\n1,2,10,11\n2,1,10,9", "from 0 to 10"},
       }) {
    Warnings warnings;
    EXPECT_THAT(refusal([&] { losses_in(bad.text, warnings); }), HasSubstr(bad.words)) << bad.text;
  }
}

TEST(SurveyReader, HoldsTheColumnsOfRealLogsAgainstEachOther) {
  const auto read = [](const std::string& name) {
    Warnings warnings;
    return losses_in(test::contents_of(test::project_path("tests/samples/" + name + ".csv")),
                     warnings, make_preset(Family::two_way, 3));
  };
  for (const char* name : {"error-count", "pdr-pathloss", "zero-sent-far", "multi"})
    EXPECT_THAT(read(name), ElementsAre(0.04, 0.05, 0.09, 0.12)) << name;
  for (const char* name : {"sent-success", "ack"})
    EXPECT_THAT(read(name), ElementsAre(0.04, 0.06, 0.10, 0.12)) << name;
  for (const test::Bad& bad :
       std::vector<test::Bad>{{"sent-loss", "20 of 500 packets, or 20%"},
                              {"appended-header", "line 4, column 1: this second header differs"},
                              {"pdr-over-one", "line 3, column 5"},
                              {"iotlab", "give this file as the NETWORK"}}) {
    EXPECT_THAT(refusal([&] { read(bad.text); }), HasSubstr(bad.words));
  }
}

TEST(SurveyReader, LetsPassAnyValueInARowThatNothingNeeds) {
  for (const char* row : {"1,3,oops", "1,3,-1", "1,3,1.02", "1,3,250", "1,3,", "2,1,7", "2,1,?"}) {
    Warnings warnings;
    EXPECT_THAT(losses_in(std::string("from,to,pdr\n1,2,0.9\n2,3,0.8\n") + row, warnings,
                          make_preset(Family::one_way, 3)),
                ElementsAre(0.1, 0.1, 0.2, 0.2))
        << row;
  }
}

TEST(SurveyReader, RoutesAGraphByItsLossesAndMissesOnlyTheLinksThatItNeeds) {
  Warnings warnings;
  const auto ring = [&](const std::string& rows) {
    return with_survey(make_preset(Family::ring, 3), {"from,to,pdr\n" + rows, "s.csv"}, {},
                       warnings);
  };
  const std::vector<Hop> detour{{0, 1}, {1, 2}};
  EXPECT_EQ(ring("1,3,0.2\n1,2,0.9\n2,3,0.9").route_of(0), detour);
  EXPECT_EQ(ring("1,3,0\n1,2,0.9\n2,3,0.9").route_of(0), detour);
  EXPECT_THAT(refusal([&] { ring("1,2,0.9\n2,3,0.9"); }), HasSubstr("the link 1->3 is missing"));
  EXPECT_THAT(refusal([&] { ring("1,3,0\n1,2,0\n2,3,0.9"); }), HasSubstr("delivers nothing"));
}

TEST(SurveyReader, GivesTheSameDoubleForALossAndItsDeliveryRatioInPerCent) {
  test::for_all(100, [] {
    const int lost = test::draw_int(0, 980);
    Warnings warnings;
    const double delivered = (1000 - lost) / 10.0;
    EXPECT_THAT(losses_in(fmt::format("from,to,pdr\n1,2,{}\n2,1,100", delivered), warnings),
                ElementsAre(lost / 1000.0, 0));
  });
}

}  // namespace
}  // namespace tandemcap::io
