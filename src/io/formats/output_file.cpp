// The bytes go to a file without a name where the system has such (so that even a kill leaves
// nothing behind), else to a hidden one. commit() renames it over the target in one step.
#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <charconv>
#include <filesystem>
#include <system_error>

#include "core/base/limits.hpp"
#include "matpick/error.hpp"
#include "matpick/monitor.hpp"
#include "matpick/output.hpp"

namespace matpick {
namespace {

/// The file that a chain of symbolic links ends in, whether or not it exists yet.
std::filesystem::path link_target(std::filesystem::path path) {
  std::error_code error;
  for (int links = 0; links < 40 && std::filesystem::is_symlink(path, error); ++links) {
    path = path.parent_path() / std::filesystem::read_symlink(path, error);
  }
  return path;
}

/// The descriptor that a name for one of our own streams stands for, else −1.
int own_stream(const std::string& path) {
  if (path == "-" || path == "/dev/stdout") return STDOUT_FILENO;
  for (const std::string_view folder : {"/dev/fd/", "/proc/self/fd/"}) {
    int descriptor = -1;
    const char* end = path.data() + path.size();
    if (path.starts_with(folder) &&
        std::from_chars(path.data() + folder.size(), end, descriptor).ptr == end)
      return descriptor;
  }
  return path == "/dev/stderr" ? STDERR_FILENO : -1;
}

}  // namespace

struct OutputFile::State {
  std::string name;       ///< For messages.
  std::string target;     ///< Empty if the descriptor is written directly.
  std::string temporary;  ///< The hidden name beside the target.
  bool named = false;     ///< Whether the hidden name exists.
  int descriptor = -1;

  State() = default;
  State(const State&) = delete;
  State& operator=(const State&) = delete;
  ~State() {
    if (descriptor >= 0) close(descriptor);
    if (named) unlink(temporary.c_str());
  }

  void check(bool success, Error::Kind kind = Error::Kind::runtime) const {
    if (success) return;
    const std::string reason = std::generic_category().message(errno);
    throw Error("cannot write " + name + ": " + reason, kind);
  }

  [[nodiscard]] std::string descriptor_path() const {
    return "/proc/self/fd/" + std::to_string(descriptor);
  }

  void open_beside(const std::filesystem::path& path) {
    target = path;
    const std::filesystem::path folder = path.has_parent_path() ? path.parent_path() : ".";
    temporary = folder / (".matpick-" + std::to_string(fresh_seed()) + ".partial");
#ifdef O_TMPFILE
    descriptor = open(folder.c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, 0666);
    if (descriptor >= 0 && access(descriptor_path().c_str(), F_OK) == 0) return;
    if (descriptor >= 0) close(descriptor);
#endif
    descriptor = open(temporary.c_str(), O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, 0666);
    named = descriptor >= 0;
  }
};

OutputFile::OutputFile(const std::string& path) : state_(std::make_unique<State>()) {
  State& file = *state_;
  file.name = path == "-" ? "standard output" : quote(path);
  struct stat old {};
  const bool exists = stat(path.c_str(), &old) == 0;
  if (own_stream(path) >= 0) {
    file.descriptor = dup(own_stream(path));
  } else if (exists && !S_ISREG(old.st_mode)) {
    file.descriptor = open(path.c_str(), O_WRONLY | O_CLOEXEC);
  } else {
    file.check(exists ? access(path.c_str(), W_OK) == 0 : errno == ENOENT && !path.empty(),
               Error::Kind::request);
    file.open_beside(link_target(path));
    if (exists && file.descriptor >= 0) fchmod(file.descriptor, old.st_mode & 0777);
  }
  file.check(file.descriptor >= 0, Error::Kind::request);
}

OutputFile::~OutputFile() = default;

void OutputFile::write(std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t written = ::write(state_->descriptor, bytes.data(), bytes.size());
    if (written < 0 && errno == EPIPE) throw Error("the pipe was closed", Error::Kind::cancelled);
    state_->check(written >= 0 || errno == EINTR || errno == EAGAIN);
    if (written < 0) {  // A pipe that does not block is full, or a signal came.
      check_cancelled();
      pollfd ready{state_->descriptor, POLLOUT, 0};
      poll(&ready, 1, /*timeout=*/100);
    }
    if (written > 0) bytes.remove_prefix(written);
  }
}

void OutputFile::commit() {
  State& file = *state_;
  if (file.target.empty()) return;
  // A network file system may report a full disk only when a descriptor is closed.
  file.check(close(dup(file.descriptor)) == 0);
  if (!file.named) {
    file.named = linkat(AT_FDCWD, file.descriptor_path().c_str(), AT_FDCWD, file.temporary.c_str(),
                        AT_SYMLINK_FOLLOW) == 0;
    file.check(file.named);
  }
  file.check(rename(file.temporary.c_str(), file.target.c_str()) == 0);
  file.named = false;
  file.target.clear();
}

}  // namespace matpick
