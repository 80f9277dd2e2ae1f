#include <gtest/gtest.h>

#include <map>
#include <regex>
#include <set>

#include "support/sandbox.hpp"

namespace tandemcap::test {
namespace {

// What each part may include beside itself, `core`, fmt and the standard library.
const std::map<std::string, std::set<std::string>> may_use{
    {"core", {}},
    {"network", {}},
    {"coding", {"hwy"}},
    {"sequence", {}},
    {"region", {"network", "Eigen", "nlopt"}},
    {"plan", {"network", "region", "sequence"}},
    {"simulation", {"network", "coding", "sequence", "region", "plan"}},
    {"io", {"network", "sequence", "region", "simulation", "nlohmann"}},
    {"cli", {"network", "sequence", "region", "simulation", "io", "CLI"}}};

TEST(Layers, AreFollowedByEveryInclude) {
  const std::regex include(
      R"re(#include (?:"(?:tandemcap/)?(\w+)/|<(hwy|Eigen|nlopt|nlohmann|CLI)))re");
  int includes = 0;
  for (const std::string tree : {"include/tandemcap", "src"}) {
    for (const auto& entry : std::filesystem::recursive_directory_iterator(project_path(tree))) {
      if (!entry.is_regular_file()) continue;
      const std::string part = entry.path().parent_path().filename();
      const std::string text = contents_of(entry.path());
      for (std::sregex_iterator match(text.begin(), text.end(), include), end; match != end;
           ++match) {
        const bool third_party = (*match)[2].matched;
        const std::string used = match->str(third_party ? 2 : 1);
        EXPECT_TRUE(used == part || used == "core" || may_use.at(part).contains(used))
            << entry.path() << " includes " << used;
        EXPECT_TRUE(tree == "src" || !third_party) << entry.path() << " exposes " << used;
        ++includes;
      }
    }
  }
  EXPECT_GT(includes, 100);
}

}  // namespace
}  // namespace tandemcap::test
