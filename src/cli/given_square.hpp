// The file of --containing.
#pragma once

#include <string>

#include "costas/problems/job.hpp"

namespace costas::cli {

/// The file has one partly filled square, or else some whole arrays, which become its symbols 1, 2 and so on.
/// What the reader made of it goes to standard error. Throws InputError if no solution of such a job could
/// contain it.
[[nodiscard]] Square read_given_square(const std::string& path, const Job& job);

}  // namespace costas::cli
