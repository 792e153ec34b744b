// The three ways in which the library fails. The program gives each its own exit code.
#pragma once

#include <stdexcept>

namespace costas {

/// The user's arguments or files are wrong. Exit code 2.
struct InputError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// Two things that must agree do not, so no result may be reported. Exit code 1.
struct CheckError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// Storage failed or is damaged. Exit code 74.
struct StorageError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

}  // namespace costas
