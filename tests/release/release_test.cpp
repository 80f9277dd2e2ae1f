// version-1 holds files that release 0.1.0 wrote. They are never regenerated.

#include <map>
#include <sstream>

#include "release/stored.hpp"

namespace tandemcap::test {
namespace {

using nlohmann::json;
using stored::expect_kept;
using stored::Recorded;
using stored::recorded_commands;

class Release : public Program {
 protected:
  Release() { expect_done(R"(cp -r "$project/tests/release/version-1" old; cp old/*-?.json .)"); }
};

/// Rows of cells; a cell that is a number becomes one.
json table_of(const std::string& csv) {
  json rows = json::array();
  std::istringstream lines(csv);
  for (std::string line; std::getline(lines, line);) {
    json& row = rows.emplace_back(json::array());
    std::istringstream cells(line + ',');
    for (std::string cell; std::getline(cells, cell, ',');) {
      row.push_back(json::accept(cell) ? json::parse(cell) : json(cell));
    }
  }
  return rows;
}

/// Under `outer` the bridge's two sources tie and share no inequality. Any split of the weight
/// between them proves the bound, and the processor's logarithm picks one. This makes it even.
json with_tie_evened(const Recorded& command, json result) {
  if (command.name != "rate-bridge") return result;
  auto& links = result["results"][0]["bottlenecks"].get_ref<json::array_t&>();
  const auto rightward = [](const json& link) { return link["from"] < link["to"]; };
  std::map<bool, double> totals;
  for (const json& link : links) totals[rightward(link)] += link["weight"].get<double>();
  EXPECT_NEAR(totals[false] + totals[true], 1, 1e-6);
  for (json& link : links) link["weight"] = link["weight"].get<double>() / totals[rightward(link)];
  std::ranges::sort(links, {}, [](const json& link) { return link["to"].get<int>(); });
  return result;
}

TEST_F(Release, KeepsEveryFieldAndColumn) {
  const std::vector<Recorded> commands = recorded_commands("version-1");
  ASSERT_EQ(commands.size(), 10U);
  for (const Recorded& command : commands) {
    SCOPED_TRACE(command.name);
    const json now = json_of(command.arguments + " -o now.csv", command.status);
    expect_kept(command, "",
                with_tie_evened(command, json::parse(read("old/" + command.name + ".json"))),
                with_tie_evened(command, now));

    const json old_table = table_of(read("old/" + command.name + ".csv"));
    const json table = table_of(read("now.csv"));
    ASSERT_EQ(table.size(), old_table.size());
    for (std::size_t row = 0; row < table.size(); ++row) {
      for (std::size_t column = 0; column < old_table[0].size(); ++column) {
        const std::string field = row == 0 ? "header" : old_table[0][column].get<std::string>();
        expect_kept(command, field, old_table[row][column], table[row].at(column));
      }
    }
  }
}

TEST_F(Release, OpensItsStoredFiles) {
  for (const Recorded& command : recorded_commands("version-1")) {
    const std::string path = "old/" + command.name + ".json";
    const json old = json::parse(read(path));
    if (!old.contains("network")) continue;
    const Outcome outcome = run("rate " + path + " --scheme outer --json");
    EXPECT_EQ(outcome.err, "") << path;
    EXPECT_EQ(json::parse(outcome.out)["network"], old["network"]);
  }
  EXPECT_EQ(json_of("verify --region old/region-multicast.json --tolerance 0.1")["points"].size(),
            25U);
  const json checked = json::parse(read("old/sequences-check.json"));
  for (const std::string file : {"sequences.txt", "sequences.json", "sequences-check.json"}) {
    expect_kept({}, "", checked, json_of("sequences --check old/" + file));
  }
}

}  // namespace
}  // namespace tandemcap::test
