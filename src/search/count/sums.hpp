// What the entries of Tally::sums mean in a count by size. Run folders store them, so this may not change.
#pragma once

#include <array>
#include <cstdint>

#include "costas/search/findings.hpp"
#include "costas/search/question.hpp"

namespace costas::count {

/// Each of these is summed for every size.
enum class Sum : std::uint8_t {
  /// The scaled weights of the packings that the walk met.
  weight,
  /// The scaled weights of the packings that were listed instead, by the order of their automorphism group.
  listed_with_1,
  listed_with_2,
  listed_with_4,
  listed_with_8,
  /// The packings that the walk found a subgroup to fix, each counted once.
  fixed_by_half_turn,
  fixed_by_mirror,
  fixed_by_transpose,
  fixed_by_both_mirrors,
  fixed_by_both_transposes,
  fixed_by_quarter_turn,
  fixed_by_all,
  /// For the least size only: 1 if the list is not closed under the eight symmetries.
  open_list,
};

inline constexpr std::array kListedSums = {Sum::listed_with_1, Sum::listed_with_2, Sum::listed_with_4,
                                           Sum::listed_with_8};

struct Subgroup {
  Group group;
  Sum sum;
};

/// One subgroup of each conjugacy class but the trivial one. Conjugate subgroups fix equally many packings.
inline constexpr std::array<Subgroup, 7> kSubgroups = {{{Group(0x09), Sum::fixed_by_half_turn},
                                                        {Group(0x03), Sum::fixed_by_mirror},
                                                        {Group(0x11), Sum::fixed_by_transpose},
                                                        {Group(0x0f), Sum::fixed_by_both_mirrors},
                                                        {Group(0x99), Sum::fixed_by_both_transposes},
                                                        {Group(0x69), Sum::fixed_by_quarter_turn},
                                                        {Group(0xff), Sum::fixed_by_all}}};

/// The greatest size of the question that a packing could have.
[[nodiscard]] int greatest_size(const Question& question);

/// Throws CheckError if the sum no longer fits.
void add_sum(const Question& question, Sum sum, int size, Wide term, Tally& tally);
[[nodiscard]] Wide read_sum(const Question& question, Sum sum, int size, const Tally& tally);

}  // namespace costas::count
