// Keeps two live copies of a run or shard from doing the same work. No result depends on it.
#pragma once

#include <chrono>
#include <condition_variable>
#include <filesystem>
#include <mutex>
#include <thread>

#include "costas/search/search.hpp"

namespace costas {

/// Share `index`, from 0, of `count`.
struct Shard {
  int index = 0;
  int count = 1;

  [[nodiscard]] bool whole() const { return count == 1; }
};

/// A file that its holder locks, and rewrites every second. On the holder's machine the lock tells at once
/// whether the holder lives. Between machines neither locks nor clocks can be trusted, so a process that
/// wants the lease watches whether the file still changes.
class Lease {
 public:
  /// Throws InputError if a live process holds this shard, or any shard of another count. Finding that out
  /// may take seconds; it throws Stopped if `stop` is set or the deadline comes meanwhile. Later it sets
  /// `stop` itself, if another process takes this one for dead and takes the lease over.
  Lease(const std::filesystem::path& folder, Shard shard, StopFlag& stop,
        std::chrono::steady_clock::time_point deadline = std::chrono::steady_clock::time_point::max());
  ~Lease();
  Lease(const Lease&) = delete;
  Lease& operator=(const Lease&) = delete;

 private:
  void acquire(const StopFlag& stop, std::chrono::steady_clock::time_point deadline);
  [[nodiscard]] bool renew();
  void keep_renewing(StopFlag& stop);
  void release() noexcept;

  std::filesystem::path path_;
  std::string holder_;
  std::uint64_t renewals_ = 0;
  int file_ = -1;

  std::mutex mutex_;
  std::condition_variable wake_;
  bool released_ = false;
  std::thread renewer_;
};

/// Whether a live run or shard holds a lease in the folder. It writes nothing. It answers at once, unless a
/// lease is another machine's and last changed between a few seconds and a few minutes ago: the clocks may
/// differ by that much, so it then watches the lease for up to 6 s.
[[nodiscard]] bool is_live(const std::filesystem::path& folder);

}  // namespace costas
