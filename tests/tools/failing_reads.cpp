// For LD_PRELOAD. Reads of files whose paths hold FAIL_FILE fail with the error number FAIL_ERRNO: FAIL_TIMES
// of them, after FAIL_AFTER have succeeded.
#include <dlfcn.h>
#include <sys/types.h>

#include <atomic>
#include <cerrno>
#include <cstdlib>
#include <filesystem>
#include <string>

namespace {

long setting(const char* name) {
  const char* const value = std::getenv(name);
  return value != nullptr ? std::atol(value) : 0;
}

bool fails(int file) {
  static std::atomic<long> reads = 0;
  const char* const part = std::getenv("FAIL_FILE");
  std::error_code error;
  const std::string path = std::filesystem::read_symlink("/proc/self/fd/" + std::to_string(file), error);
  if (part == nullptr || path.find(part) == std::string::npos) return false;
  const long past = reads++ - setting("FAIL_AFTER");
  if (past < 0 || past >= setting("FAIL_TIMES")) return false;
  errno = static_cast<int>(setting("FAIL_ERRNO"));
  return true;
}

template <class... Rest>
ssize_t read_or_fail(const char* name, int file, Rest... rest) {
  return fails(file) ? -1
                     : reinterpret_cast<ssize_t (*)(int, Rest...)>(::dlsym(RTLD_NEXT, name))(file, rest...);
}

}  // namespace

extern "C" {
ssize_t read(int file, void* to, size_t size) { return read_or_fail("read", file, to, size); }
ssize_t pread(int file, void* to, size_t size, off_t at) { return read_or_fail("pread", file, to, size, at); }
ssize_t pread64(int file, void* to, size_t size, off64_t at) {
  return read_or_fail("pread64", file, to, size, at);
}
}
