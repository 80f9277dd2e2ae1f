#pragma once

#include <filesystem>
#include <set>
#include <string>

namespace tandemcap::test {

struct Outcome {
  /// As a shell gives it: 128 plus the number of a fatal signal.
  int status = 0;
  std::string out;
  std::string err;
};

/// An empty temporary directory in which to run the real program.
class Sandbox {
 public:
  Sandbox();
  Sandbox(const Sandbox&) = delete;
  Sandbox& operator=(const Sandbox&) = delete;
  ~Sandbox();

  /// Runs a bash script with `tandemcap` on the path, and the project's directory in $project.
  [[nodiscard]] Outcome shell(const std::string& script) const;
  [[nodiscard]] Outcome run(const std::string& arguments) const {
    return shell("tandemcap " + arguments);
  }

  void write(const std::string& name, const std::string& content) const;
  [[nodiscard]] std::string read(const std::string& name) const;
  [[nodiscard]] std::set<std::string> files() const;

 private:
  std::filesystem::path root_;
};

/// Throws if the file cannot be read.
std::string contents_of(const std::filesystem::path& path);
/// A file or directory of the project, such as "data/two-way-4.json".
std::filesystem::path project_path(const std::string& relative);

}  // namespace tandemcap::test
