#include "transport.hpp"

#include <unistd.h>

// Boost 1.74 needs this before its headers for containers.
#if __has_include(<boost/serialization/library_version_type.hpp>)
#include <boost/serialization/library_version_type.hpp>
#endif

#include <boost/mpi/collectives/broadcast.hpp>
#include <boost/mpi/communicator.hpp>
#include <boost/mpi/environment.hpp>
#include <boost/serialization/string.hpp>
#include <boost/serialization/vector.hpp>
#include <list>
#include <memory>

#include "serialize_job.hpp"

namespace costas {

template <class Archive>
void serialize(Archive& archive, BlockRange& range, unsigned /*version*/) {
  transfer(archive, range.first, range.last);
}

template <class Archive>
void serialize(Archive& archive, Message& message, unsigned /*version*/) {
  auto& [kind, assignment, report, failure, signalled] = message;
  transfer(archive, kind, assignment.worker, assignment.blocks, assignment.slice_seconds);
  transfer(archive, report.worker, report.handed_back, report.blocks_done, report.cpu_seconds);
  transfer(archive, failure.kind, failure.message, signalled);
}

template <class Archive>
void serialize(Archive& archive, Task& task, unsigned /*version*/) {
  auto& [folder, job, plan, threads, checkpoint_seconds, stall_seconds, ending_size] = task;
  transfer(archive, folder, job, plan, threads, checkpoint_seconds, stall_seconds, ending_size);
}

namespace transport {
namespace {

namespace mpi = boost::mpi;

/// One tag for everything, so that messages between two ranks arrive in the order of sending.
constexpr int kTag = 0;

struct World {
  pid_t launcher = ::getppid();
  mpi::environment environment{mpi::threading::funneled};
  mpi::communicator communicator;
  std::list<mpi::request> sending;
};

std::unique_ptr<World> world;

}  // namespace

void start() { world = std::make_unique<World>(); }

void finish() {
  if (!world) return;
  for (mpi::request& request : world->sending) request.wait();
  world.reset();
}

int rank() { return world ? world->communicator.rank() : 0; }

int ranks() { return world ? world->communicator.size() : 1; }

void send(int to, const Message& message) {
  world->sending.push_back(world->communicator.isend(to, kTag, message));
}

std::optional<Message> poll() {
  if (!world) return std::nullopt;
  while (!world->sending.empty() && world->sending.front().test()) world->sending.pop_front();
  // Open MPI's first probe only takes in what has arrived, and the second sees it.
  auto status = world->communicator.iprobe(mpi::any_source, kTag);
  if (!status) status = world->communicator.iprobe(mpi::any_source, kTag);
  if (!status) return std::nullopt;
  Message message;
  world->communicator.recv(status->source(), kTag, message);
  return message;
}

void broadcast(Task& task, std::vector<std::uint8_t>& arrays) {
  mpi::broadcast(world->communicator, task, 0);
  mpi::broadcast(world->communicator, arrays, 0);
}

bool is_orphaned() { return world && ::getppid() != world->launcher; }

}  // namespace transport
}  // namespace costas
