// Keeps two live copies of a run or shard from doing the same work. No result depends on it.
#pragma once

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
/// whether it lives. Elsewhere locks cannot be trusted, nor can clocks, so a rival watches the file for
/// change.
class Lease {
 public:
  /// Throws InputError if a live process holds this shard, or any shard of another count. Sets `lost` if a
  /// rival ever takes the lease for dead.
  Lease(const std::filesystem::path& folder, Shard shard, StopFlag& lost);
  ~Lease();
  Lease(const Lease&) = delete;
  Lease& operator=(const Lease&) = delete;

 private:
  void acquire();
  [[nodiscard]] bool renew();
  [[nodiscard]] bool is_ours() const;
  void keep_alive(StopFlag& lost);

  std::filesystem::path path_;
  std::string holder_;
  std::uint64_t beats_ = 0;
  int file_ = -1;

  std::mutex mutex_;
  std::condition_variable wake_;
  bool released_ = false;
  std::thread heart_;
};

}  // namespace costas
