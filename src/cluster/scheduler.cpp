#include "costas/cluster/scheduler.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "core/invariant.hpp"

namespace costas {
namespace {

/// The stripes are dealt out in this many rounds, in each of which every shard gets one.
constexpr int kRoundBits = 8;
constexpr std::uint64_t kRounds = 1U << kRoundBits;

/// The most ranges in one assignment, which keeps its message small.
constexpr std::size_t kMostRanges = 32;
/// The most reports a second that the first rank should get: through most of a search, and near its end, when
/// the time slices are short. With many workers the slices are lengthened to keep to these.
constexpr double kSteadyReports = 500;
constexpr double kPeakReports = 5000;

std::uint64_t reversed_bits(std::uint64_t round) {
  std::uint64_t reversed = 0;
  for (int bit = 0; bit < kRoundBits; ++bit) reversed = reversed << 1 | (round >> bit & 1);
  return reversed;
}

}  // namespace

std::vector<BlockRange> work_of(Shard shard, BlockId blocks, const BlockSet& done) {
  const std::uint64_t shards = shard.count;
  const std::uint64_t stripes = kRounds * shards;
  const auto start_of = [&](std::uint64_t stripe) {
    return blocks / stripes * stripe + std::min(stripe, blocks % stripes);
  };
  std::vector<BlockRange> work;
  for (std::uint64_t turn = 0; turn < kRounds; ++turn) {
    const std::uint64_t round = reversed_bits(turn);
    // The deal starts from another shard in each round, so that none always has the heavier stripe.
    const std::uint64_t stripe = round * shards + (shard.index + turn * shards / kRounds + round) % shards;
    for (const BlockRange gap : done.gaps({start_of(stripe), start_of(stripe + 1)})) work.push_back(gap);
  }
  return work;
}

std::uint64_t size_of(const std::vector<BlockRange>& ranges) {
  std::uint64_t sum = 0;
  for (const BlockRange range : ranges) sum += range.size();
  return sum;
}

Scheduler::Scheduler(const std::vector<BlockRange>& work, WorkerId workers, double checkpoint_seconds)
    : workers_(workers),
      longest_slice_(std::min(std::max(1.0, workers / kSteadyReports), checkpoint_seconds / 4)),
      shortest_slice_(std::min(std::max(0.02, workers / kPeakReports), longest_slice_)),
      waiting_(work.begin(), work.end()),
      idle_(workers),
      held_(workers),
      blocks_(size_of(work)),
      blocks_waiting_(blocks_) {
  std::iota(idle_.begin(), idle_.end(), 0);
}

std::vector<Assignment> Scheduler::assign() {
  std::vector<Assignment> assignments;
  for (; !idle_.empty() && !waiting_.empty(); idle_.pop_front()) {
    const WorkerId worker = idle_.front();
    held_[worker] = take_share();
    assignments.push_back({worker, held_[worker], slice_seconds()});
  }
  return assignments;
}

void Scheduler::receive(const Report& report) {
  std::vector<BlockRange>& held = held_.at(report.worker);
  if (held.empty()) return;
  COSTAS_ENSURE(report.blocks_done + size_of(report.handed_back) == size_of(held));
  held.clear();
  put_back(report.handed_back);
  blocks_done_ += report.blocks_done;
  cpu_seconds_ += report.cpu_seconds;
  idle_.push_back(report.worker);
}

void Scheduler::withdraw(WorkerId first, WorkerId count) {
  std::erase_if(idle_, [&](WorkerId worker) { return first <= worker && worker < first + count; });
  for (WorkerId worker = first; worker < first + count; ++worker) {
    put_back(std::exchange(held_.at(worker), {}));
  }
}

void Scheduler::readmit(WorkerId first, WorkerId count) {
  for (WorkerId worker = first; worker < first + count; ++worker) {
    COSTAS_ENSURE(held_.at(worker).empty());
    idle_.push_back(worker);
  }
}

void Scheduler::put_back(const std::vector<BlockRange>& ranges) {
  waiting_.insert(waiting_.begin(), ranges.begin(), ranges.end());
  blocks_waiting_ += size_of(ranges);
}

std::vector<BlockRange> Scheduler::take_share() {
  // Half of an equal share of what is waiting, rounded up, so that the shares shrink towards the end.
  std::uint64_t room = (blocks_waiting_ - 1) / (2 * std::uint64_t{workers_}) + 1;
  std::vector<BlockRange> share;
  while (!waiting_.empty() && share.size() < kMostRanges && waiting_.front().size() <= room) {
    share.push_back(waiting_.front());
    waiting_.pop_front();
    room -= share.back().size();
  }
  // Cutting a range only when no whole one fits keeps the pieces few.
  if (share.empty()) {
    BlockRange& front = waiting_.front();
    share.push_back({front.first, front.first + room});
    front.first += room;
  }
  blocks_waiting_ -= size_of(share);
  return share;
}

double Scheduler::slice_seconds() const {
  if (blocks_done_ == 0) return shortest_slice_;
  const double seconds_a_block = cpu_seconds_ / static_cast<double>(blocks_done_);
  const double seconds_left = seconds_a_block * static_cast<double>(blocks_ - blocks_done_) / workers_;
  // Workers finish within one slice of each other, so a slice is kept to an eighth of the time left.
  return std::clamp(seconds_left / 8, shortest_slice_, longest_slice_);
}

}  // namespace costas
