#include <map>
#include <regex>
#include <sstream>

#include "support/program.hpp"

namespace tandemcap::test {
namespace {

TEST_F(Program, HasPublicHeadersThatCompileTogether) {
  expect_done(R"(cd "$project/include"
    find tandemcap -name '*.hpp' | sed 's/.*/#include "&"/' | c++ -std=c++20 -I. -fsyntax-only -x c++ -)");
}

// The linker would merge two such types in silence, and corrupt memory.
TEST(Layers, DefineNoTypeInTwoHeaders) {
  const std::regex scope(R"(namespace ([\w:]+) \{)");
  const std::regex definition(R"((?:struct|class|enum class) (\w+)[^;]*\{.*)");
  std::map<std::string, std::string> homes;
  for (const std::string tree : {"include", "src"}) {
    for (const auto& entry : std::filesystem::recursive_directory_iterator(project_path(tree))) {
      if (entry.path().extension() != ".hpp") continue;
      std::istringstream lines(contents_of(entry.path()));
      std::string space;
      std::smatch match;
      for (std::string line; std::getline(lines, line);) {
        if (line.starts_with("namespace tandemcap") && std::regex_match(line, match, scope))
          space = match[1];
        if (!line.starts_with("struct") && !line.starts_with("class") && !line.starts_with("enum"))
          continue;
        if (!std::regex_match(line, match, definition)) continue;
        const auto [home, fresh] = homes.try_emplace(space + "::" + match.str(1), entry.path());
        EXPECT_TRUE(fresh) << home->first << " is in " << home->second << " and " << entry.path();
      }
    }
  }
  EXPECT_GT(homes.size(), 100U);
}

}  // namespace
}  // namespace tandemcap::test
