#pragma once

#include <fstream>
#include <regex>

#include "support/program.hpp"

/// Holds what the program writes today against what a release wrote.
namespace tandemcap::test::stored {

using nlohmann::json;

/// A line of commands.txt.
struct Recorded {
  int status = 0;
  std::string name;
  std::string arguments;

  /// How far a number may move. Another random stream gives an ALOHA run other counts.
  [[nodiscard]] bool may_differ(const std::string& field) const {
    static const std::regex sampled("achieved|interval.*|slots|packets_checked");
    // Every trial of 0.2.0 met the same losses, so its measured maxima were of too few.
    const bool measured = field == "delay_slots" || field == "buffer_packets";
    return field == "generator" || field == "version" ||
           (name == "verify-aloha" && std::regex_match(field, sampled)) ||
           (name == "verify-lossy" && measured);
  }
};

inline std::vector<Recorded> recorded_commands(const std::string& folder) {
  std::vector<Recorded> commands;
  std::ifstream file(project_path("tests/release") / folder / "commands.txt");
  for (Recorded line; std::getline(file >> line.status >> line.name, line.arguments);) {
    commands.push_back(line);
  }
  return commands;
}

/// A fixture with a copy of one release's folder.
class Files : public Program {
 protected:
  explicit Files(const std::string& folder) : commands_(recorded_commands(folder)) {
    expect_done(R"(cp "$project"/tests/release/)" + folder + "/* .");
  }

  [[nodiscard]] std::vector<Recorded> commands_named(const std::string& prefix) const {
    std::vector<Recorded> commands = commands_;
    std::erase_if(commands, [&](const auto& command) { return !command.name.starts_with(prefix); });
    EXPECT_FALSE(commands.empty()) << prefix;
    return commands;
  }

  [[nodiscard]] json result_of(const Recorded& command) const {
    return json::parse(read(command.name + ".json"));
  }

 private:
  std::vector<Recorded> commands_;
};

/// Rates are certified to 1e-8, which leaves duty factors and weights free to about its root.
inline double leeway(const std::string& field) {
  static const std::regex certified("rate|upper_bound|objective_value|target|required|achieved");
  return std::regex_match(field, certified) ? 1e-7 : 1e-3;
}

inline void expect_kept(const Recorded& command, const std::string& field, const json& old,
                        const json& now) {
  SCOPED_TRACE(field);
  if (old.is_object()) {
    for (const auto& entry : old.items()) {
      ASSERT_TRUE(now.contains(entry.key())) << entry.key();
      expect_kept(command, entry.key(), entry.value(), now[entry.key()]);
    }
  } else if (old.is_array()) {
    ASSERT_EQ(now.size(), old.size());
    for (std::size_t i = 0; i < old.size(); ++i) expect_kept(command, field, old[i], now[i]);
  } else if (command.may_differ(field)) {
    EXPECT_STREQ(now.type_name(), old.type_name());
  } else if (old.is_number()) {
    EXPECT_NEAR(now.get<double>(), old.get<double>(), leeway(field));
  } else {
    EXPECT_EQ(now, old);
  }
}

}  // namespace tandemcap::test::stored
