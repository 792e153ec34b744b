// Opening, closing and publishing HDF5 files.
#include <fcntl.h>
#include <fmt/format.h>
#include <hdf5.h>
#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <type_traits>
#include <utility>

#include "h5_failure.hpp"

namespace costas::h5 {
namespace fs = std::filesystem;

static_assert(std::is_same_v<Handle::Id, hid_t>);

struct FileState {
  fs::path path;
  /// Empty when reading.
  fs::path draft;
  int close_error = 0;
  std::uint64_t version = 1;

  FileState(fs::path final_name, fs::path draft_name)
      : path(std::move(final_name)), draft(std::move(draft_name)) {}
  FileState(const FileState&) = delete;
  FileState& operator=(const FileState&) = delete;
  ~FileState() {
    if (!draft.empty()) ::unlink(draft.c_str());
  }
};

namespace {

/// Files never change, so they need no locks, which Lustre and NFS may not have. Only this variable turns
/// them off in every version of HDF5. It is set as the program loads, while there is still only one thread.
[[maybe_unused]] const int locking_is_off = ::setenv("HDF5_USE_FILE_LOCKING", "FALSE", 1);

void start_library() {
  // HDF5's own clean-up at exit crashes after a close that failed.
  [[maybe_unused]] static const herr_t started = H5dont_atexit();
  H5Eset_auto2(H5E_DEFAULT, nullptr, nullptr);
  errno = 0;
}

Handle access_list(const std::shared_ptr<FileState>& file) {
  require_room_for_a_file();
  start_library();
  Handle list(file, H5Pcreate(H5P_FILE_ACCESS));
  // The layout of 1.10 has checksums on all its metadata, and every later library reads it.
  list.check(H5Pset_libver_bounds(list.id(), H5F_LIBVER_V110, H5F_LIBVER_V110));
  return list;
}

Handle create_file(const std::shared_ptr<FileState>& file) {
  const Handle access = access_list(file);
  const Handle creation = access.own(H5Pcreate(H5P_FILE_CREATE));
  creation.check(H5Pset_obj_track_times(creation.id(), false));
  return access.own(H5Fcreate(file->draft.c_str(), H5F_ACC_EXCL, creation.id(), access.id()));
}

}  // namespace

Handle::Handle(std::shared_ptr<FileState> file, Id id) : file_(std::move(file)), id_(id) { check(id); }

Handle::Handle(Handle&& other) noexcept
    : file_(std::move(other.file_)), id_(std::exchange(other.id_, H5I_INVALID_HID)) {}

void Handle::close() noexcept {
  if (id_ >= 0 && H5Idec_ref(std::exchange(id_, H5I_INVALID_HID)) < 0) {
    file_->close_error = errno != 0 ? errno : EIO;
  }
}

void Handle::check(std::int64_t status) const {
  if (status >= 0) {
    errno = 0;
    return;
  }
  const bool reading = file_->draft.empty();
  throw_if_the_system_failed(reading ? "read" : "write", file_->path);
  if (reading) damaged("it is cut short, or fails its checksums");
  if (errno == 0) errno = EIO;
  throw_errno("write", file_->path);
}

void Handle::unreadable(std::string_view why) const {
  throw StorageError(fmt::format("cannot read {}: {}", file_->path.string(), why));
}

void Handle::use_second_format() const { file_->version = 2; }

void Handle::damaged(std::string_view why) const {
  throw DamageError(fmt::format("{} is damaged: {}", file_->path.string(), why));
}

Draft::Draft(const fs::path& path, std::string_view format)
    : file_(std::make_shared<FileState>(path, draft_of(path))), root_(create_file(file_)) {
  root_.set_text("format", format);
}

void Draft::publish(IfPresent rule) {
  root_.set_number("format_version", file_->version);
  root_.group_.close();
  errno = file_->close_error;
  if (file_->close_error != 0) throw_errno("write", file_->path);
  publish_file(file_->draft, file_->path, rule);
}

Node open(const fs::path& path, std::string_view format) {
  // A file that cannot be opened at all may well be sound.
  const int probe = ::open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NONBLOCK);
  if (probe < 0) throw_errno("read", path);
  ::close(probe);

  const Handle access = access_list(std::make_shared<FileState>(path, fs::path()));
  Node root(access.own(H5Fopen(path.c_str(), H5F_ACC_RDONLY, access.id())));
  if (!root.has("format") || root.text("format") != format) {
    throw InputError(fmt::format("{} is not a {} file", path.string(), format));
  }
  if (const std::uint64_t version = root.number("format_version"); version > kFormatVersion) {
    throw InputError(fmt::format("{} has the newer format version {}; this program reads up to version {}",
                                 path.string(), version, kFormatVersion));
  }
  return root;
}

}  // namespace costas::h5
