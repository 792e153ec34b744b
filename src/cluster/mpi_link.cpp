#include "mpi_link.hpp"

#include <unistd.h>

#include <array>
#include <boost/mpi/collectives/gather.hpp>
#include <boost/mpi/communicator.hpp>
#include <boost/mpi/environment.hpp>
#include <list>
#include <set>

namespace costas {
namespace {

namespace mpi = boost::mpi;

/// One tag for everything, so that messages between two ranks arrive in the order of sending.
constexpr int kTag = 0;
/// Room for a host's name, which Linux keeps to 64 bytes, and the zero that ends it.
constexpr int kHostBytes = 65;
/// A call of receive() looks at no more unfinished sends than these, however many there are.
constexpr int kSendsTestedAtOnce = 8;

}  // namespace

struct MpiLink::State {
  struct Sending {
    int to = 0;
    std::shared_ptr<const std::string> bytes;
    mpi::request request;
  };

  struct Receiving {
    MpiLink::Arrival arrival;
    mpi::request request;
  };

  mpi::environment environment{mpi::threading::funneled};
  mpi::communicator world;
  std::list<Sending> sending;
  /// In the order in which they began to arrive.
  std::list<Receiving> receiving;
  std::set<int> unreachable;

  /// Whether the transfer is over, well or badly.
  bool is_over(mpi::request& request, int other_rank) {
    try {
      return request.test().has_value();
    } catch (const mpi::exception&) {
      unreachable.insert(other_rank);
      return true;
    }
  }

  void forget_finished_sends() {
    for (int unfinished = 0; !sending.empty() && unfinished < kSendsTestedAtOnce;) {
      if (is_over(sending.front().request, sending.front().to)) {
        sending.pop_front();
      } else {
        sending.splice(sending.end(), sending, sending.begin());
        ++unfinished;
      }
    }
  }

  void begin_next_receive() {
    // Open MPI's first probe only takes in what has arrived, and the second sees it.
    auto status = world.iprobe(mpi::any_source, kTag);
    if (!status) status = world.iprobe(mpi::any_source, kTag);
    if (!status) return;
    const int size = *status->count<char>();
    receiving.push_back({{status->source(), std::string(size, '\0')}, {}});
    Receiving& next = receiving.back();
    next.request = world.irecv(status->source(), kTag, next.arrival.bytes.data(), size);
  }
};

MpiLink::MpiLink() : state_(std::make_unique<State>()) {}

MpiLink::~MpiLink() = default;

int MpiLink::rank() const { return state_->world.rank(); }

std::vector<std::string> MpiLink::gather_hosts() const {
  const mpi::communicator& world = state_->world;
  std::array<char, kHostBytes> own{};
  ::gethostname(own.data(), own.size() - 1);
  std::vector<char> names(rank() == 0 ? own.size() * world.size() : 1);
  mpi::gather(world, own.data(), kHostBytes, names.data(), 0);
  world.barrier();

  std::vector<std::string> hosts(world.size());
  for (int other = 0; rank() == 0 && other < world.size(); ++other) hosts[other] = &names[other * own.size()];
  hosts[rank()] = own.data();
  return hosts;
}

void MpiLink::send(int to, std::shared_ptr<const std::string> bytes) {
  if (state_->unreachable.contains(to)) return;
  // MPI reads the bytes until the send is over, so their place in the list must exist before it begins.
  state_->sending.push_back({to, std::move(bytes), {}});
  State::Sending& next = state_->sending.back();
  try {
    next.request = state_->world.isend(to, kTag, next.bytes->data(), static_cast<int>(next.bytes->size()));
  } catch (const mpi::exception&) {
    state_->sending.pop_back();
    state_->unreachable.insert(to);
  }
}

std::optional<MpiLink::Arrival> MpiLink::receive() {
  state_->forget_finished_sends();
  state_->begin_next_receive();
  // A short message must not overtake a long one from the same sender.
  std::set<int> held_up;
  for (auto next = state_->receiving.begin(); next != state_->receiving.end(); ++next) {
    const int sender = next->arrival.sender;
    if (held_up.contains(sender) || !state_->is_over(next->request, sender)) {
      held_up.insert(sender);
      continue;
    }
    Arrival arrival = std::move(next->arrival);
    state_->receiving.erase(next);
    if (state_->unreachable.contains(sender)) break;
    return arrival;
  }
  return std::nullopt;
}

bool MpiLink::has_sent_all() const { return state_->sending.empty(); }

}  // namespace costas
