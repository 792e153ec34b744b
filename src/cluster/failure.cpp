#include "failure.hpp"

#include <sys/resource.h>

#include <new>
#include <stdexcept>
#include <system_error>

#include "costas/core/errors.hpp"
#include "costas/store/merger.hpp"

namespace costas {
namespace {

/// A std::bad_alloc that can say more than its name.
class OutOfMemory : public std::bad_alloc {
 public:
  // NOLINTNEXTLINE(bugprone-throw-keyword-missing): this exception only holds the text.
  explicit OutOfMemory(const std::string& message) : message_(message) {}
  [[nodiscard]] const char* what() const noexcept override { return message_.what(); }

 private:
  /// Unlike a string, this can be copied without throwing.
  std::runtime_error message_;
};

/// The text is short enough for a string to hold it without asking for memory.
Failure out_of_memory() noexcept { return {Failure::Kind::memory, "out of memory"}; }

bool has_memory_limit() {
  for (const auto resource : {RLIMIT_AS, RLIMIT_DATA}) {
    rlimit limit{};
    if (::getrlimit(resource, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY) return true;
  }
  return false;
}

/// The system gives the same error for too many threads and for no memory for a thread's stack.
Failure cannot_start_thread() {
  if (has_memory_limit()) {
    return {Failure::Kind::memory,
            "out of memory or of threads: cannot start another thread under the memory limit"};
  }
  return {Failure::Kind::input, "out of threads: the system refuses to start another; try fewer --threads"};
}

Failure classify_current_exception() {
  using Kind = Failure::Kind;
  try {
    throw;
  } catch (const InputError& error) {
    return {Kind::input, error.what()};
  } catch (const StorageError& error) {
    return {Kind::storage, error.what()};
  } catch (const CheckError& error) {
    return {Kind::check, error.what()};
  } catch (const Stopped& error) {
    return {Kind::stopped, error.what()};
  } catch (const OutOfMemory& error) {
    return {Kind::memory, error.what()};
  } catch (const std::bad_alloc&) {
    return out_of_memory();
  } catch (const std::length_error&) {
    return out_of_memory();
  } catch (const std::system_error& error) {
    if (error.code() == std::errc::not_enough_memory) return out_of_memory();
    if (error.code() == std::errc::resource_unavailable_try_again) return cannot_start_thread();
    return {Kind::storage, error.what()};
  } catch (const std::exception& error) {
    return {Kind::internal, error.what()};
  } catch (...) {
    return {Kind::internal, "an unknown error"};
  }
}

}  // namespace

Failure Failure::of_current_exception() noexcept {
  try {
    return classify_current_exception();
  } catch (const std::bad_alloc&) {
    return out_of_memory();
  }
}

void Failure::raise() const {
  switch (kind) {
    case Kind::none:
      return;
    case Kind::input:
      throw InputError(message);
    case Kind::storage:
      throw StorageError(message);
    case Kind::check:
      throw CheckError(message);
    case Kind::memory:
      throw OutOfMemory(message);
    case Kind::stopped:
      throw Stopped(message);
    case Kind::internal:
      throw std::runtime_error(message);
  }
}

}  // namespace costas
