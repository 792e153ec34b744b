// Who searches which blocks. It does no I/O and reads no clock, so a simulation can drive it.
#pragma once

#include <cstdint>
#include <deque>
#include <vector>

#include "costas/store/block_set.hpp"
#include "costas/store/lease.hpp"

namespace costas {

/// The blocks of a shard that are not done, in the order of doing them.
///
/// The cost of a block falls steeply along a tree, so the tree is cut into 256 stripes for each shard and
/// these are dealt out. They are then taken in scattered order: any part of a run is a fair sample of the
/// rest, and the time left follows from the time spent.
[[nodiscard]] std::vector<BlockRange> work_of(Shard shard, BlockId blocks, const BlockSet& done);

[[nodiscard]] std::uint64_t size_of(const std::vector<BlockRange>& ranges);

/// A worker is one searching thread of one rank.
using WorkerId = std::uint32_t;

struct Assignment {
  WorkerId worker = 0;
  std::vector<BlockRange> blocks;
  /// After this long the worker finishes the block that it is in, and hands back the rest.
  double slice_seconds = 0;
};

struct Report {
  WorkerId worker = 0;
  std::vector<BlockRange> handed_back;
  std::uint64_t blocks_done = 0;
  double cpu_seconds = 0;
};

/// Neighbouring blocks may differ in cost a millionfold, so no count of blocks makes a safe batch. A worker
/// gets a share of what is left, which may be far too much, and a time slice after which it hands back the
/// rest. Both shrink towards the end. Memory grows with the workers, and not with the blocks.
class Scheduler {
 public:
  Scheduler(const std::vector<BlockRange>& work, WorkerId workers, double checkpoint_seconds);

  /// Gives work to idle workers while there is any.
  [[nodiscard]] std::vector<Assignment> assign();
  /// Its worker is idle again. A report from a worker that has been withdrawn is ignored.
  void receive(const Report& report);
  /// These workers get no more work, and all that they hold goes to others.
  void withdraw(WorkerId first, WorkerId count);
  /// These workers, which were withdrawn, are idle again. No report of theirs may still be on its way.
  void readmit(WorkerId first, WorkerId count);

  [[nodiscard]] bool finished() const { return blocks_done_ == blocks_; }
  [[nodiscard]] std::uint64_t blocks_done() const { return blocks_done_; }
  [[nodiscard]] double cpu_seconds() const { return cpu_seconds_; }
  [[nodiscard]] std::size_t waiting_ranges() const { return waiting_.size(); }

 private:
  void put_back(const std::vector<BlockRange>& ranges);
  [[nodiscard]] std::vector<BlockRange> take_share();
  [[nodiscard]] double slice_seconds() const;

  WorkerId workers_;
  double longest_slice_;
  double shortest_slice_;
  std::deque<BlockRange> waiting_;
  std::deque<WorkerId> idle_;
  /// By worker: the blocks that it was given and has not yet reported on.
  std::vector<std::vector<BlockRange>> held_;
  std::uint64_t blocks_;
  std::uint64_t blocks_waiting_;
  std::uint64_t blocks_done_ = 0;
  double cpu_seconds_ = 0;
};

}  // namespace costas
