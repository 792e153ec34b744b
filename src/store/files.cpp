#include "files.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <chrono>
#include <cstring>
#include <random>

#include "core/digest.hpp"
#include "costas/core/errors.hpp"

namespace costas {
namespace fs = std::filesystem;
namespace {

/// Returns false with errno set if it fails.
bool sync(const fs::path& path) {
  const int file = ::open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (file < 0) return false;
  const int cause = ::fsync(file) == 0 ? 0 : errno;
  ::close(file);
  errno = cause;
  // Some file systems cannot sync a folder, and have no need to.
  return cause == 0 || cause == EINVAL || cause == ENOTSUP;
}

}  // namespace

std::uint64_t random_id() {
  std::random_device device;
  const auto now = std::chrono::system_clock::now().time_since_epoch().count();
  return Digest().add(device()).add(device()).add(now).add(::getpid()).mixed();
}

std::string hex(std::uint64_t number) { return fmt::format("{:016x}", number); }

void throw_errno(std::string_view action, const fs::path& path) {
  const int cause = errno;
  if (cause == ENOMEM) throw std::bad_alloc();
  throw StorageError(fmt::format("cannot {} {}: {}", action, path.string(), std::strerror(cause)));
}

std::vector<std::string> names_in(const fs::path& folder) {
  std::error_code error;
  std::vector<std::string> names;
  for (fs::directory_iterator entry(folder, error), end; !error && entry != end; entry.increment(error)) {
    names.push_back(entry->path().filename());
  }
  errno = error.value();
  if (error) throw_errno("list", folder);
  std::ranges::sort(names);
  return names;
}

bool is_present(const fs::path& path) {
  if (::access(path.c_str(), F_OK) == 0) return true;
  if (errno != ENOENT && errno != ENOTDIR && errno != ESTALE) throw_errno("reach", path);
  return false;
}

void remove_file(const fs::path& path) {
  if (::unlink(path.c_str()) != 0 && errno != ENOENT) throw_errno("delete", path);
}

fs::path draft_of(const fs::path& path) { return fmt::format("{}.{}.part", path.string(), hex(random_id())); }

void publish_file(const fs::path& draft, const fs::path& path, IfPresent rule) {
  if (!sync(draft)) throw_errno("write", path);
  // A link never replaces a file. Where there are no links, renaming is the best that can be done.
  if (rule == IfPresent::keep && (::link(draft.c_str(), path.c_str()) == 0 || errno == EEXIST)) {
    remove_file(draft);
  } else if (::rename(draft.c_str(), path.c_str()) != 0) {
    throw_errno("write", path);
  }
  if (!sync(path.has_parent_path() ? path.parent_path() : ".")) throw_errno("write", path);
}

}  // namespace costas
