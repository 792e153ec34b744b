#include <fmt/format.h>

#include <csignal>
#include <cstdio>
#include <cstdlib>
#ifdef __GLIBC__
#include <malloc.h>
#endif
#include <iostream>
#include <system_error>

#include "command.hpp"
#include "console.hpp"
#include "costas/cluster/launch.hpp"
#include "costas/core/errors.hpp"
#include "costas/search/target.hpp"
#include "costas/store/merger.hpp"
#include "file_commands.hpp"
#include "parser.hpp"

namespace costas::cli {
namespace {

/// HDF5 and the kernels take and free megabytes at a time. By default each such block would be mapped afresh,
/// and its page faults would be a large part of a small search.
void keep_freed_memory() {
#ifdef __GLIBC__
  ::mallopt(M_MMAP_THRESHOLD, 8 << 20);
  ::mallopt(M_TRIM_THRESHOLD, 32 << 20);
#endif
}

std::string target_of(const Arguments& arguments) {
  const char* const variable = std::getenv("COSTAS_TARGET");
  return arguments.text_or("--target", variable != nullptr ? variable : "");
}

/// A result cut short by a full disk must not pass for a whole one.
void finish_output() {
  if (!std::cout.flush() || std::fflush(stdout) != 0 || std::ferror(stdout) != 0) {
    throw StorageError("cannot write to standard output");
  }
}

/// `ranks` outlives any error, so that the error is reported before a launcher sees a rank exit.
ExitCode run(int argc, const char* const* argv, std::optional<Ranks>& ranks) {
  keep_freed_memory();
  const std::vector<Command> commands = all_commands();
  const auto [command, arguments, reply] = parse(commands, argc, argv);
  if (command != nullptr && command->uses_ranks) {
    catch_stop_signals();
    ranks.emplace();
  }
  if (!is_first_rank()) {
    if (ranks) ranks->serve(target_of(arguments));
    return ExitCode::done;
  }

  fmt::print("{}", reply);
  if (const std::string target = target_of(arguments); !target.empty()) select_target(target);
  const ExitCode code = command != nullptr ? command->run(arguments) : ExitCode::done;
  finish_output();
  return code;
}

/// Every rank sees the same bad usage, and one of them speaks for all.
ExitCode fail(ExitCode code, const char* message) {
  if (!is_first_rank() && code == ExitCode::bad_input) return ExitCode::done;
  tell(message);
  return code;
}

ExitCode run_to_exit_code(int argc, const char* const* argv) {
  std::optional<Ranks> ranks;
  try {
    return run(argc, argv, ranks);
  } catch (const InputError& error) {
    return fail(ExitCode::bad_input, error.what());
  } catch (const StorageError& error) {
    return fail(ExitCode::storage_failed, error.what());
  } catch (const std::system_error& error) {
    return fail(ExitCode::storage_failed, error.what());
  } catch (const Stopped& error) {
    return fail(ExitCode::stopped_early, error.what());
  } catch (const std::bad_alloc&) {
    return fail(ExitCode::check_failed, "out of memory");
  } catch (const std::exception& error) {
    return fail(ExitCode::check_failed, error.what());
  }
}

}  // namespace
}  // namespace costas::cli

int main(int argc, char** argv) {
  // A limit on the size of files then fails a write as a full disk does, and does not kill the process.
  std::signal(SIGXFSZ, SIG_IGN);
  // mpirun gives each rank a terminal, even when its own output goes to a file.
  if (costas::is_launched()) ::setenv("NO_COLOR", "1", 1);
  return static_cast<int>(costas::cli::run_to_exit_code(argc, argv));
}
