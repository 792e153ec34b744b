#include "costas/store/lease.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <chrono>
#include <fstream>

#include "costas/core/errors.hpp"
#include "file_names.hpp"
#include "files.hpp"

namespace costas {
namespace fs = std::filesystem;
using namespace std::chrono_literals;
using Clock = std::chrono::steady_clock;
namespace {

constexpr auto kBeat = 1s;
/// A lease from another machine that has not changed for this long is dead.
constexpr auto kSilence = 6s;
/// The ranks of a killed launcher take a moment to go.
constexpr auto kGrace = 2500ms;
constexpr auto kGlance = 20ms;

std::string first_line(const fs::path& path) {
  std::string line;
  std::getline(std::ifstream(path), line);
  return line;
}

/// The same for processes under one running kernel, which are those that see each other's locks.
const std::string& machine() {
  static const std::string id = [] {
    const std::string boot = first_line("/proc/sys/kernel/random/boot_id");
    return hex(boot.empty() ? random_id() : std::hash<std::string>()(boot));
  }();
  return id;
}

enum class Lock : std::uint8_t { taken, refused, unsupported };

Lock try_lock(int file) {
  if (::flock(file, LOCK_EX | LOCK_NB) == 0) return Lock::taken;
  return errno == EWOULDBLOCK ? Lock::refused : Lock::unsupported;
}

InputError in_use(const fs::path& lease) {
  return InputError{fmt::format("{} is in use by a live run, which holds {}; wait for it, or stop it",
                                lease.parent_path().string(), lease.filename().string())};
}

/// Returns once the holder of the open lease is known to be gone, with the lock if there are locks.
void outlast_holder(int file, const fs::path& path, Clock::time_point start, const std::string& first_seen) {
  for (;; std::this_thread::sleep_for(kGlance)) {
    const Lock lock = try_lock(file);
    const std::string text = first_line(path);
    const auto waited = Clock::now() - start;
    if (lock == Lock::refused) {
      if (waited > kGrace) throw in_use(path);
      continue;
    }
    if (text.empty() || (lock == Lock::taken && text.starts_with(machine()))) return;
    if (text != first_seen) throw in_use(path);
    if (waited > kSilence) return;
  }
}

bool is_named(int file, const fs::path& path) {
  struct stat opened {};
  struct stat named {};
  return ::fstat(file, &opened) == 0 && ::stat(path.c_str(), &named) == 0 && opened.st_ino == named.st_ino;
}

class Closer {
 public:
  explicit Closer(int file) : file_(file) {}
  Closer(const Closer&) = delete;
  Closer& operator=(const Closer&) = delete;
  ~Closer() {
    if (file_ >= 0) ::close(file_);
  }
  void keep_open() { file_ = -1; }

 private:
  int file_;
};

/// Shards of different counts overlap. All are watched at once, so many dead ones cost one wait.
void clear_other_counts(const fs::path& folder, int count) {
  const auto start = Clock::now();
  std::vector<std::pair<fs::path, std::string>> rivals;
  for (const std::string& name : names_in(folder)) {
    if (kind_of(name) != FileKind::lease || name.ends_with(fmt::format("-of-{}", count))) continue;
    rivals.emplace_back(folder / name, first_line(folder / name));
  }
  for (const auto& [path, text] : rivals) {
    const int file = ::open(path.c_str(), O_RDWR | O_CLOEXEC);
    if (file < 0) continue;
    const Closer closer(file);
    outlast_holder(file, path, start, text);
    if (is_named(file, path)) remove_file(path);
  }
}

}  // namespace

Lease::Lease(const fs::path& folder, Shard shard, StopFlag& lost)
    : path_(folder / fmt::format("lease-{}-of-{}", shard.index, shard.count)),
      holder_(machine() + " " + hex(random_id())) {
  clear_other_counts(folder, shard.count);
  acquire();
  heart_ = std::thread([this, &lost] { keep_alive(lost); });
}

Lease::~Lease() {
  {
    const std::scoped_lock lock(mutex_);
    released_ = true;
  }
  wake_.notify_one();
  heart_.join();
  if (is_ours()) ::unlink(path_.c_str());
  ::close(file_);
}

void Lease::acquire() {
  for (;;) {
    file_ = ::open(path_.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0666);
    if (file_ < 0) throw_errno("write in", path_.parent_path());
    Closer closer(file_);
    outlast_holder(file_, path_, Clock::now(), first_line(path_));
    // A holder that ended meanwhile has deleted the file that we opened.
    if (!is_named(file_, path_)) continue;
    if (!renew()) throw_errno("write in", path_.parent_path());
    closer.keep_open();
    return;
  }
}

bool Lease::renew() {
  const std::string text = fmt::format("{} {}\n", holder_, hex(beats_++));
  return ::pwrite(file_, text.data(), text.size(), 0) == static_cast<ssize_t>(text.size());
}

bool Lease::is_ours() const { return first_line(path_).starts_with(holder_); }

void Lease::keep_alive(StopFlag& lost) {
  std::unique_lock lock(mutex_);
  while (!wake_.wait_for(lock, kBeat, [&] { return released_; })) {
    // A file that cannot be read just now is no sign of a rival, and no reason to give up the run.
    if (const std::string text = first_line(path_); !text.empty() && !text.starts_with(holder_)) {
      lost = true;
      return;
    }
    // Other machines see nothing of a write that stays in this one's cache.
    if (renew()) ::fdatasync(file_);
  }
}

}  // namespace costas
