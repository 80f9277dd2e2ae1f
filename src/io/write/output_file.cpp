#include "io/output_file.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>
#include <sys/stat.h>
#ifdef __linux__
#include <sys/xattr.h>
#endif

#include <utility>

#include "io/descriptor.hpp"
#include "tandemcap/core/error.hpp"

namespace tandemcap::io {
namespace {

namespace fs = std::filesystem;
using Status = struct stat;

std::optional<Status> status_of(const std::string& path) {
  Status status{};
  return stat(path.c_str(), &status) == 0 ? std::optional(status) : std::nullopt;
}

std::optional<Status> status_of(int descriptor) {
  Status status{};
  return fstat(descriptor, &status) == 0 ? std::optional(status) : std::nullopt;
}

bool same_file(const std::optional<Status>& a, const std::optional<Status>& b) {
  return a && b && a->st_dev == b->st_dev && a->st_ino == b->st_ino;
}

/// Follows a link even to a file that does not exist yet.
fs::path resolved(fs::path path) {
  std::error_code error;
  constexpr int most_links = 40;
  for (int link = 0; link < most_links && fs::is_symlink(path, error); ++link) {
    path = path.parent_path() / fs::read_symlink(path, error);
  }
  const fs::path canonical = fs::weakly_canonical(fs::absolute(path, error), error);
  return error ? path : canonical;
}

bool write_all(int descriptor, std::string_view text) {
  while (!text.empty()) {
    const ssize_t count = write(descriptor, text.data(), text.size());
    if (count >= 0) {
      text.remove_prefix(count);
    } else if (errno == EAGAIN) {
      pollfd waiting{descriptor, POLLOUT, 0};
      poll(&waiting, 1, -1);
    } else if (errno != EINTR) {
      return errno == EPIPE;
    }
  }
  return true;
}

/// Gives a new file the access of the one that it replaces, as far as the user and the file system
/// allow. Only root may give a file away, but any member of a group may give one to that group.
void inherit_access(int descriptor, [[maybe_unused]] const fs::path& target,
                    const Status& earlier) {
  mode_t mode = earlier.st_mode & 0777U;
  const bool same_group = fchown(descriptor, earlier.st_uid, earlier.st_gid) == 0 ||
                          fchown(descriptor, static_cast<uid_t>(-1), earlier.st_gid) == 0;
  // Another group gets what everybody has.
  if (!same_group) mode = (mode & 0707U) | ((mode & 07U) << 3U);
  fchmod(descriptor, mode);
#ifdef __linux__
  constexpr const char* list = "system.posix_acl_access";
  std::string entries(std::size_t{1} << 16U, '\0');
  const ssize_t size = getxattr(target.c_str(), list, entries.data(), entries.size());
  if (same_group && size > 0) fsetxattr(descriptor, list, entries.data(), size, 0);
#endif
}

constexpr std::string_view make_room = "make room, or choose another place";
constexpr std::string_view check_path =
    "check that its directory exists and that you may write there";

}  // namespace

OutputFile::OutputFile(std::string path) : path_(std::move(path)), target_(resolved(path_)) {
  if (path_.empty()) throw InputError("an output's name is empty; give a path");
  const std::optional<Status> status = status_of(path_);
  if (!status && errno != ENOENT) fail(check_path);
  if ((status && S_ISDIR(status->st_mode)) || path_.ends_with('/')) {
    throw InputError(fmt::format("cannot write {}: it is a directory; name a file in it", path_));
  }
  for (const int stream : {STDERR_FILENO, STDOUT_FILENO}) {
    if (same_file(status, status_of(stream))) stream_ = stream;
  }
  direct_ = stream_ || (status && !S_ISREG(status->st_mode));
  if (status && !stream_ && access(path_.c_str(), W_OK) != 0)
    fail("change its permissions, or choose another name");
  if (!direct_ && access(target_.parent_path().c_str(), W_OK | X_OK) != 0) fail(check_path);
}

OutputFile::~OutputFile() { discard(); }

bool OutputFile::is_standard_output() const { return stream_ == STDOUT_FILENO; }

bool OutputFile::replaces(const std::string& other) const {
  const std::optional<Status> status = status_of(path_);
  if (!status) return other != "-" && resolved(other) == target_;
  return S_ISREG(status->st_mode) &&
         same_file(status, other == "-" ? status_of(STDIN_FILENO) : status_of(other));
}

int OutputFile::create_staging_file() {
  for (int attempt = 0;; ++attempt) {
    const fs::path name =
        target_.parent_path() / fmt::format(".tandemcap-{}-{}.tmp", getpid(), attempt);
    const int descriptor = open(name.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    if (descriptor >= 0) {
      staged_ = name;
      return descriptor;
    }
    if (errno != EEXIST) fail(check_path);
  }
}

void OutputFile::stage(std::string_view content) {
  if (stream_) {
    if (!write_all(*stream_, content)) fail(make_room);
    return;
  }
  discard();
  Descriptor file(direct_ ? open(path_.c_str(), O_WRONLY | O_CLOEXEC) : create_staging_file());
  if (!file.is_open()) fail(check_path);
  if (const auto earlier = status_of(path_); earlier && !direct_)
    inherit_access(file.number(), target_, *earlier);
  if (!write_all(file.number(), content)) fail(make_room);
  if (!direct_ && fsync(file.number()) != 0 && errno != EINVAL) fail(make_room);
  if (!file.close()) fail(make_room);
}

void OutputFile::commit() {
  if (staged_ && std::rename(staged_->c_str(), target_.c_str()) != 0)
    fail("it cannot be replaced, so choose another name");
  staged_.reset();
}

void OutputFile::discard() noexcept {
  if (staged_) unlink(staged_->c_str());
  staged_.reset();
}

void OutputFile::fail(std::string_view advice) const {
  throw InputError(fmt::format("cannot write {}: {}; {}", path_, system_reason(), advice));
}

void write_standard_output(std::string_view text) {
  if (write_all(STDOUT_FILENO, text)) return;
  throw InputError(
      fmt::format("cannot write to standard output: {}; {}", system_reason(), make_room));
}

}  // namespace tandemcap::io
