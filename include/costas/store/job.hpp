// How the searches of a job are cut up, as a run folder stores it.
#pragma once

#include <cstdint>
#include <string_view>

#include "costas/problems/job.hpp"
#include "costas/store/block_set.hpp"

namespace costas {

/// How one search of a job is cut up.
struct Plan {
  SearchKey key;
  Split split;
  UnitId units = 0;

  [[nodiscard]] BlockId blocks() const;
  /// Of the block, or the number of units if it is past the last block.
  [[nodiscard]] UnitId first_unit(BlockId block) const;
  [[nodiscard]] std::uint64_t fingerprint() const;

  friend bool operator==(const Plan&, const Plan&) = default;
};

[[nodiscard]] Plan plan_of(const Search& search);
[[nodiscard]] inline Plan start_plan() { return {kStartKey, {}, 1}; }

/// make_search(), or what a test puts in its place.
using SearchMaker = std::unique_ptr<Search> (*)(const Question&, std::span<const Array>,
                                                const std::optional<Split>&);

/// The search that a stored plan stands for. Throws CheckError unless it has the same units.
[[nodiscard]] std::unique_ptr<Search> restore_search(const Problem& problem, const Plan& plan,
                                                     SearchMaker maker);

[[nodiscard]] std::string_view program_version();

}  // namespace costas
