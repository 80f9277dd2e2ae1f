#include "support/sandbox.hpp"

#include <fmt/format.h>
#include <sys/wait.h>

#include <cstdlib>
#include <fstream>
#include <sstream>

#include "io/escape.hpp"

namespace tandemcap::test {

namespace fs = std::filesystem;

Sandbox::Sandbox() {
  std::string name = fs::temp_directory_path() / "tandemcap-XXXXXX";
  if (mkdtemp(name.data()) == nullptr) throw std::runtime_error("cannot create " + name);
  root_ = name;
  fs::create_directory(root_ / "work");
}

Sandbox::~Sandbox() {
  std::error_code ignored;
  fs::remove_all(root_, ignored);
}

Outcome Sandbox::shell(const std::string& script) const {
  std::ofstream(root_ / "script") << fmt::format(
      "PATH={}:$PATH project={}\n{}\n",
      io::shell_word(fs::path(TANDEMCAP_PROGRAM).parent_path().string()),
      io::shell_word(TANDEMCAP_SOURCE_DIR), script);
  const std::string command =
      fmt::format("cd {}/work && exec bash ../script </dev/null >../out 2>../err",
                  io::shell_word(root_.string()));
  const int status = std::system(command.c_str());
  return {WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status),
          contents_of(root_ / "out"), contents_of(root_ / "err")};
}

void Sandbox::write(const std::string& name, const std::string& content) const {
  std::ofstream(root_ / "work" / name, std::ios::binary) << content;
}

std::string Sandbox::read(const std::string& name) const {
  return contents_of(root_ / "work" / name);
}

std::set<std::string> Sandbox::files() const {
  std::set<std::string> names;
  for (const auto& entry : fs::directory_iterator(root_ / "work"))
    names.insert(entry.path().filename());
  return names;
}

std::string contents_of(const fs::path& path) {
  const std::ifstream file(path, std::ios::binary);
  if (!file) throw std::runtime_error("cannot read " + path.string());
  std::ostringstream text;
  text << file.rdbuf();
  return text.str();
}

fs::path project_path(const std::string& relative) {
  return fs::path(TANDEMCAP_SOURCE_DIR) / relative;
}

}  // namespace tandemcap::test
