#include "costas/cluster/launch.hpp"

#include <sched.h>

#include <algorithm>
#include <csignal>
#include <cstdlib>
#include <thread>

#include "transport.hpp"

namespace costas {
namespace {

StopFlag signalled(false);
static_assert(StopFlag::is_always_lock_free, "a signal handler sets it");

std::optional<long> first_set(std::initializer_list<const char*> variables) {
  for (const char* const variable : variables) {
    if (const char* const value = std::getenv(variable)) return std::strtol(value, nullptr, 10);
  }
  return std::nullopt;
}

std::optional<long> launched_rank() { return first_set({"OMPI_COMM_WORLD_RANK", "PMIX_RANK", "PMI_RANK"}); }

bool has_company() {
  return is_launched() && first_set({"OMPI_COMM_WORLD_SIZE", "PMI_SIZE", "SLURM_STEP_NUM_TASKS"}) != 1;
}

}  // namespace

bool is_launched() { return launched_rank().has_value(); }

bool is_first_rank() { return launched_rank().value_or(0) == 0; }

int default_threads() {
  if (is_launched()) return 1;
  cpu_set_t allowed;
  if (::sched_getaffinity(0, sizeof(allowed), &allowed) == 0) return CPU_COUNT(&allowed);
  return static_cast<int>(std::max(1U, std::thread::hardware_concurrency()));
}

void catch_stop_signals() {
  struct sigaction action {};
  action.sa_handler = [](int) { signalled = true; };
  for (const int signal : {SIGUSR1, SIGTERM, SIGINT}) {
    action.sa_flags = static_cast<int>(SA_RESTART | (signal == SIGINT ? SA_RESETHAND : 0));
    ::sigaction(signal, &action, nullptr);
  }
}

StopFlag& stop_signal() { return signalled; }

Ranks::Ranks() {
  if (has_company()) transport::start();
}

Ranks::~Ranks() {
  for (int rank = 1; transport::rank() == 0 && rank < transport::ranks(); ++rank) {
    transport::send(rank, {Message::Kind::dismissal});
  }
  transport::finish();
}

}  // namespace costas
