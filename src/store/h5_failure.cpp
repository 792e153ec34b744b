#include "h5_failure.hpp"

#include <hdf5.h>

#include <cerrno>
#include <cstdlib>
#include <cstring>
#include <new>

namespace costas::h5 {
namespace {

/// HDF5 leaves the first two behind when all is well. It gets the last two by seeking to a damaged address.
bool says_nothing_of_the_system(int cause) {
  return cause == 0 || cause == ENOENT || cause == EINVAL || cause == EOVERFLOW;
}

/// HDF5's account of a failure quotes errno where a system call failed, and later calls cannot overwrite
/// that.
herr_t find_cause(unsigned /*depth*/, const H5E_error2_t* step, void* found) {
  constexpr std::string_view kMark = "errno = ";
  const char* const mark = step->desc != nullptr ? std::strstr(step->desc, kMark.data()) : nullptr;
  const int cause = mark != nullptr ? std::atoi(mark + kMark.size()) : 0;
  if (!says_nothing_of_the_system(cause)) *static_cast<int*>(found) = cause;
  return 0;
}

}  // namespace

void require_room_for_a_file() {
  constexpr std::size_t kRoom = std::size_t{2} << 20;
  void* const volatile room = ::operator new(kRoom);  // volatile, or the compiler may leave out both calls
  ::operator delete(room);
}

void throw_if_the_system_failed(std::string_view action, const std::filesystem::path& path) {
  int cause = errno;
  H5Ewalk2(H5E_DEFAULT, H5E_WALK_DOWNWARD, find_cause, &cause);
  if (cause == ENOMEM) throw std::bad_alloc();
  errno = cause;
  if (!says_nothing_of_the_system(cause)) throw_errno(action, path);
}

}  // namespace costas::h5
