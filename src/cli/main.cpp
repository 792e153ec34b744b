#include <fmt/format.h>

#include <csignal>
#include <cstdio>
#include <cstdlib>
#ifdef __GLIBC__
#include <malloc.h>
#endif
#include <exception>
#include <iostream>
#include <optional>

#include "cluster/failure.hpp"
#include "cluster/launcher.hpp"
#include "command.hpp"
#include "console.hpp"
#include "costas/cluster/launch.hpp"
#include "costas/cluster/run.hpp"
#include "costas/core/errors.hpp"
#include "costas/search/target.hpp"
#include "durations.hpp"
#include "exit.hpp"
#include "file_commands.hpp"
#include "parser.hpp"

namespace costas::cli {
namespace {

/// HDF5 and the kernels take and free megabytes at a time. By default each such block would be mapped afresh,
/// and its page faults would be a large part of a small search.
void keep_freed_memory() {
#ifdef __GLIBC__
  ::mallopt(M_MMAP_THRESHOLD, 32 << 20);
  ::mallopt(M_TRIM_THRESHOLD, 64 << 20);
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

double stall_seconds_of(const Arguments& arguments) {
  if (!arguments.has("--stall-timeout")) return RunOptions().stall_seconds;
  return parse_duration(arguments.text("--stall-timeout"), "--stall-timeout");
}

/// `ranks` outlives any error, so that the error is reported before a launcher sees a rank exit.
ExitCode run(int argc, const char* const* argv, std::optional<Ranks>& ranks) {
  keep_freed_memory();
  const std::vector<Command> commands = all_commands();
  const auto [command, arguments, reply] = parse(commands, argc, argv);
  if (command != nullptr && command->uses_ranks) {
    catch_stop_signals();
    // A search goes on when the reader of its log has gone.
    std::signal(SIGPIPE, SIG_IGN);
    // Copies that each do a shard need no MPI.
    if (const std::optional<long> copy = independent_srun_copy(); copy && !arguments.has("--shard")) {
      if (*copy == 0) throw InputError(kHowToLaunch);
      return ExitCode::done;
    }
    ranks.emplace(stall_seconds_of(arguments));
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

ExitCode exit_code_of(Failure::Kind kind) {
  switch (kind) {
    case Failure::Kind::none:
      return ExitCode::done;
    case Failure::Kind::input:
      return ExitCode::bad_input;
    case Failure::Kind::storage:
      return ExitCode::storage_failed;
    case Failure::Kind::check:
      return ExitCode::check_failed;
    case Failure::Kind::memory:
      return ExitCode::out_of_memory;
    case Failure::Kind::stopped:
      return ExitCode::stopped_early;
    case Failure::Kind::internal:
      break;
  }
  return ExitCode::internal_error;
}

ExitCode report(const Failure& failure, bool ranks_have_started) {
  // Every rank sees the same bad usage, and the first speaks for all.
  if (failure.kind == Failure::Kind::input && !is_first_rank() && !ranks_have_started) return ExitCode::done;
  tell(failure.message);
  return exit_code_of(failure.kind);
}

int run_to_exit_code(int argc, const char* const* argv) {
  std::optional<Ranks> ranks;
  ExitCode code = ExitCode::done;
  Failure failure;
  failure.guard([&] { code = run(argc, argv, ranks); });
  if (failure.occurred()) code = report(failure, ranks.has_value());
  if (ranks) {
    leave_exit_code_for_script(code);
    ranks->finish(static_cast<int>(code), tell);
  } else if (failure.occurred() && is_launched()) {
    // A thread may still be trying to start MPI, and must not see the program's objects destroyed.
    exit_at_once(code);
  }
  return static_cast<int>(code);
}

/// Memory can also run out where no exception may pass, as in a destructor. That is no reason to abort.
void exit_if_terminated_for_memory() {
  static const std::terminate_handler otherwise = std::set_terminate([] {
    if (std::current_exception() && Failure::of_current_exception().kind == Failure::Kind::memory) {
      std::fputs("costas: out of memory\n", stderr);
      std::_Exit(static_cast<int>(ExitCode::out_of_memory));
    }
    otherwise();
  });
}

}  // namespace
}  // namespace costas::cli

int main(int argc, char** argv) {
  costas::cli::exit_if_terminated_for_memory();
  // A limit on the size of files then fails a write as a full disk does, and does not kill the process.
  std::signal(SIGXFSZ, SIG_IGN);
  // mpirun gives each rank a terminal, even when its own output goes to a file.
  if (costas::is_launched()) ::setenv("NO_COLOR", "1", 1);
  return costas::cli::run_to_exit_code(argc, argv);
}
