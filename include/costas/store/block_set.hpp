// Sets of blocks, kept as ranges so that their memory does not depend on how many blocks they hold.
#pragma once

#include <cstdint>
#include <map>
#include <vector>

namespace costas {

using BlockId = std::uint64_t;

/// From `first` up to, and without, `last`.
struct BlockRange {
  BlockId first = 0;
  BlockId last = 0;

  [[nodiscard]] std::uint64_t size() const { return last - first; }
  friend bool operator==(const BlockRange&, const BlockRange&) = default;
};

class BlockSet {
 public:
  void insert(BlockRange range);
  void insert(const BlockSet& other);

  [[nodiscard]] bool contains(BlockId block) const;
  [[nodiscard]] std::uint64_t size() const { return size_; }
  /// Ascending; no two of them touch.
  [[nodiscard]] std::vector<BlockRange> ranges() const;
  /// The parts of the range that are not in the set, ascending.
  [[nodiscard]] std::vector<BlockRange> gaps(BlockRange range) const;
  /// The member that has this many members before it.
  [[nodiscard]] BlockId nth(std::uint64_t index) const;

  friend bool operator==(const BlockSet&, const BlockSet&) = default;

 private:
  std::map<BlockId, BlockId> last_by_first_;
  std::uint64_t size_ = 0;
};

}  // namespace costas
