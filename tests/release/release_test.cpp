// version-1 holds files that release 0.1.0 wrote. They are never regenerated.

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

/// The bridge's two sources tie under `outer` and `nested`. Any split of the weight between them
/// proves the bound, and the release could name one alone. This keeps the rightward links, which it
/// did name, and gives them all the weight.
json with_tie_settled(const Recorded& command, json result) {
  if (command.name != "rate-bridge") return result;
  for (const int scheme : {0, 1}) {
    json& point = result["results"][scheme];
    auto& links = point["bottlenecks"].get_ref<json::array_t&>();
    EXPECT_EQ(point["bottleneck_count"], links.size());
    std::erase_if(links, [](const json& link) { return link["from"] > link["to"]; });
    double total = 0;
    for (const json& link : links) total += link["weight"].get<double>();
    for (json& link : links) link["weight"] = link["weight"].get<double>() / total;
    std::ranges::sort(links, {}, [](const json& link) { return link["to"].get<int>(); });
    point["bottleneck_count"] = links.size();
  }
  return result;
}

TEST_F(Release, KeepsEveryFieldAndColumn) {
  const std::vector<Recorded> commands = recorded_commands("version-1");
  ASSERT_EQ(commands.size(), 10U);
  for (const Recorded& command : commands) {
    SCOPED_TRACE(command.name);
    const json now = json_of(command.arguments + " -o now.csv", command.status);
    expect_kept(command, "",
                with_tie_settled(command, json::parse(read("old/" + command.name + ".json"))),
                with_tie_settled(command, now));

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
