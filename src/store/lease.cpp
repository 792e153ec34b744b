#include "costas/store/lease.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <fstream>
#include <utility>

#include "costas/core/errors.hpp"
#include "costas/store/merger.hpp"
#include "file_names.hpp"
#include "files.hpp"

namespace costas {
namespace fs = std::filesystem;
using namespace std::chrono_literals;
using Clock = std::chrono::steady_clock;
namespace {

constexpr auto kRenewalInterval = 1s;
/// A lease from another machine that is watched for this long and does not change is dead.
constexpr auto kLongestSilence = 6s;
/// The ranks of a killed launcher keep their lock while they save their work, so a lock gets this long to go.
constexpr auto kWaitForLock = 2500ms;
constexpr auto kPollInterval = 20ms;
/// The clocks of a cluster's machines and of its file server are taken to agree to within this.
constexpr auto kMostClockError = 5min;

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

class OpenFile {
 public:
  OpenFile(const fs::path& path, int flags) : file_(::open(path.c_str(), flags | O_CLOEXEC, 0666)) {}
  OpenFile(const OpenFile&) = delete;
  OpenFile& operator=(const OpenFile&) = delete;
  ~OpenFile() {
    if (is_open()) ::close(file_);
  }

  [[nodiscard]] bool is_open() const { return file_ >= 0; }
  /// `kind` is LOCK_EX or LOCK_SH. The lock lasts until the file is closed.
  [[nodiscard]] Lock try_lock(int kind) const {
    if (::flock(file_, kind | LOCK_NB) == 0) return Lock::taken;
    return errno == EWOULDBLOCK ? Lock::refused : Lock::unsupported;
  }
  /// False once the file has been deleted or replaced.
  [[nodiscard]] bool is_at(const fs::path& path) const {
    struct stat opened {};
    struct stat named {};
    return ::fstat(file_, &opened) == 0 && ::stat(path.c_str(), &named) == 0 && opened.st_ino == named.st_ino;
  }
  /// The caller must close it.
  [[nodiscard]] int take_descriptor() { return std::exchange(file_, -1); }

 private:
  int file_;
};

/// A lease, and what it said when it was first looked at. Many can so be watched in the time of one.
struct Watched {
  fs::path path;
  std::string first_text = first_line(path);
  Clock::time_point since = Clock::now();
};

std::vector<Watched> leases_in(const fs::path& folder) {
  std::vector<Watched> leases;
  for (const std::string& name : names_in(folder)) {
    if (kind_of(name) == FileKind::lease) leases.push_back({folder / name});
  }
  return leases;
}

enum class Holder : std::uint8_t { live, gone, not_yet_known };

/// A lock counts only if it was taken on this machine. NFS keeps the lock of a client that has crashed, and
/// other file systems show no lock of another machine at all.
Holder judge_holder(const Watched& lease, Lock lock) {
  const std::string text = first_line(lease.path);
  const auto watched_for = Clock::now() - lease.since;
  if (text.starts_with(machine()) && lock == Lock::taken) return Holder::gone;
  if (text.starts_with(machine()) && lock == Lock::refused) {
    return watched_for > kWaitForLock ? Holder::live : Holder::not_yet_known;
  }
  if (text.empty() && lock != Lock::refused) return Holder::gone;
  if (!text.empty() && text != lease.first_text) return Holder::live;
  return watched_for > kLongestSilence ? Holder::gone : Holder::not_yet_known;
}

/// Returns once the holder is known to be gone, with what came of the last attempt to lock its file.
Lock wait_for_holder_to_go(const OpenFile& file, const Watched& lease, const StopFlag& stop,
                           Clock::time_point deadline) {
  const fs::path folder = lease.path.parent_path();
  for (;; std::this_thread::sleep_for(kPollInterval)) {
    const Lock lock = file.try_lock(LOCK_EX);
    const Holder holder = judge_holder(lease, lock);
    if (holder == Holder::gone) return lock;
    if (holder == Holder::live) {
      throw InputError(fmt::format("{} is in use by a live run, which holds {}; wait for it, or stop it",
                                   folder.string(), lease.path.filename().string()));
    }
    if (stop || Clock::now() >= deadline) {
      throw Stopped(
          fmt::format("stopped while waiting to see whether another run still uses {}", folder.string()));
    }
  }
}

/// The shares of one count overlap those of any other, so their leases must all be dead.
void remove_leases_of_other_counts(const fs::path& folder, int count, const StopFlag& stop,
                                   Clock::time_point deadline) {
  for (const Watched& lease : leases_in(folder)) {
    if (lease.path.string().ends_with(fmt::format("-of-{}", count))) continue;
    const OpenFile file(lease.path, O_RDWR);
    if (!file.is_open()) continue;
    wait_for_holder_to_go(file, lease, stop, deadline);
    if (file.is_at(lease.path)) remove_file(lease.path);
  }
}

/// What can be said of a lease's holder without waiting.
Holder judge_holder_at_once(const Watched& lease) {
  const OpenFile file(lease.path, O_RDONLY);
  if (!file.is_open() || lease.first_text.empty()) return Holder::gone;
  if (lease.first_text.starts_with(machine())) {
    const Lock lock = file.try_lock(LOCK_SH);
    if (lock != Lock::unsupported) return lock == Lock::refused ? Holder::live : Holder::gone;
  }
  std::error_code error;
  const fs::file_time_type renewed = fs::last_write_time(lease.path, error);
  if (error) return Holder::not_yet_known;
  const auto age = fs::file_time_type::clock::now() - renewed;
  if (std::chrono::abs(age) < 2 * kRenewalInterval) return Holder::live;
  return age > kMostClockError ? Holder::gone : Holder::not_yet_known;
}

}  // namespace

Lease::Lease(const fs::path& folder, Shard shard, StopFlag& stop, Clock::time_point deadline)
    : path_(folder / fmt::format("lease-{}-of-{}", shard.index, shard.count)),
      holder_(machine() + " " + hex(random_id())) {
  remove_leases_of_other_counts(folder, shard.count, stop, deadline);
  acquire(stop, deadline);
  try {
    if (!renew()) throw_errno("write in", folder);
    renewer_ = std::thread([this, &stop] { keep_renewing(stop); });
  } catch (...) {
    release();
    throw;
  }
}

Lease::~Lease() {
  {
    const std::scoped_lock lock(mutex_);
    released_ = true;
  }
  wake_.notify_one();
  renewer_.join();
  release();
}

void Lease::acquire(const StopFlag& stop, Clock::time_point deadline) {
  while (file_ < 0) {
    OpenFile file(path_, O_RDWR | O_CREAT);
    if (!file.is_open()) throw_errno("write in", path_.parent_path());
    const Lock lock = wait_for_holder_to_go(file, {path_}, stop, deadline);
    // A holder that ended meanwhile has deleted the file that we opened.
    if (!file.is_at(path_)) continue;
    // The lock of a crashed machine may never go, but it does not pass to a new file of the same name.
    if (lock == Lock::refused) {
      remove_file(path_);
      continue;
    }
    file_ = file.take_descriptor();
  }
}

bool Lease::renew() {
  const std::string text = fmt::format("{} {}\n", holder_, hex(renewals_++));
  return ::pwrite(file_, text.data(), text.size(), 0) == static_cast<ssize_t>(text.size());
}

void Lease::keep_renewing(StopFlag& stop) {
  std::unique_lock lock(mutex_);
  while (!wake_.wait_for(lock, kRenewalInterval, [&] { return released_; })) {
    try {
      // A file that cannot be read just now is no sign of another holder, and no reason to give up the run.
      if (const std::string text = first_line(path_); !text.empty() && !text.starts_with(holder_)) {
        stop = true;
        return;
      }
      // Other machines see nothing of a write that stays in this one's cache.
      if (renew()) ::fdatasync(file_);
    } catch (const std::bad_alloc&) {
      // The thread that took the memory reports the shortage. This one tries again at the next renewal.
    }
  }
}

void Lease::release() noexcept {
  try {
    if (first_line(path_).starts_with(holder_)) ::unlink(path_.c_str());
  } catch (const std::bad_alloc&) {
    // The file stays, as it does after a kill, and the next run finds its holder gone.
  }
  ::close(file_);
}

bool is_live(const fs::path& folder) {
  if (!fs::is_directory(folder)) return false;
  std::vector<Watched> in_doubt;
  for (Watched& lease : leases_in(folder)) {
    const Holder holder = judge_holder_at_once(lease);
    if (holder == Holder::live) return true;
    if (holder == Holder::not_yet_known) in_doubt.push_back(std::move(lease));
  }
  for (; !in_doubt.empty(); std::this_thread::sleep_for(kPollInterval)) {
    std::vector<Watched> still_in_doubt;
    for (Watched& lease : in_doubt) {
      const Holder holder = judge_holder(lease, Lock::unsupported);
      if (holder == Holder::live) return true;
      if (holder == Holder::not_yet_known) still_in_doubt.push_back(std::move(lease));
    }
    in_doubt = std::move(still_in_doubt);
  }
  return false;
}

}  // namespace costas
