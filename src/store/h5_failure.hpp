// Why a call to HDF5 failed: because of what the file holds, or for a reason that says nothing about it.
#pragma once

#include <chrono>
#include <thread>
#include <utility>

#include "h5.hpp"

namespace costas::h5 {

/// Call it before a file is opened or made. HDF5 1.10 crashes if it cannot allocate that file's cache, so
/// this throws std::bad_alloc unless there is ample room for one.
void require_room_for_a_file();

/// Call it at once after a failed call. Throws std::bad_alloc if memory ran out, and StorageError if the
/// system refused something. It returns only if nothing but the file's contents can be to blame.
void throw_if_the_system_failed(std::string_view action, const std::filesystem::path& path);

/// Returns read(), which reads the file at the path. A network file system may fail a read once, or serve a
/// stale copy, so a failure is tried again for about a second, and damage is believed only when it is seen
/// twice.
template <class Read>
auto read_patiently(const std::filesystem::path& path, const Read& read) {
  using namespace std::chrono_literals;
  bool seemed_damaged = false;
  for (auto pause = 10ms;; pause *= 4) {
    try {
      return read();
    } catch (const DamageError&) {
      if (std::exchange(seemed_damaged, true)) throw;
    } catch (const StorageError&) {
      if (pause > 1s || !is_present(path)) throw;
      std::this_thread::sleep_for(pause);
    }
  }
}

}  // namespace costas::h5
