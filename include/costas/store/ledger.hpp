// What the segments of one search add up to. There is no other checkpoint.
#pragma once

#include <map>

#include "costas/store/segment.hpp"

namespace costas {

/// Comparing the records of a block that was done twice takes memory for every block with hits.
enum class Repeats : std::uint8_t { skip, compare };

class Ledger {
 public:
  Ledger(Plan plan, Repeats repeats) : plan_(std::move(plan)), repeats_(repeats) {}

  /// Enters the segment, and takes from it the records of blocks that were entered before. Throws CheckError
  /// if it is to compare these and they differ.
  void enter(Segment& segment);

  [[nodiscard]] const Plan& plan() const { return plan_; }
  [[nodiscard]] const BlockSet& done() const { return done_; }
  [[nodiscard]] bool finished() const { return done_.size() == plan_.blocks(); }
  [[nodiscard]] const Tally& tally() const { return tally_; }
  [[nodiscard]] const Efforts& efforts() const { return efforts_; }
  [[nodiscard]] double cpu_seconds() const;
  /// Of the blocks with hits, if repeats are compared.
  [[nodiscard]] const std::map<BlockId, std::uint64_t>& digests() const { return digests_; }

 private:
  void compare(const Segment& segment);

  Plan plan_;
  Repeats repeats_;
  BlockSet done_;
  Tally tally_;
  Efforts efforts_;
  std::map<BlockId, std::uint64_t> digests_;
};

}  // namespace costas
