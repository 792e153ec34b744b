// How the rounds of a search for one near square go about it. A run stores the recipe as its split.
//
// An audit does rounds again and expects them to end as before. So a change to what a round draws, or to
// where it gives up, needs a new version of the split.
#pragma once

#include <cstdint>
#include <optional>

#include "costas/search/search.hpp"

namespace costas::rounds {

/// Run folders store these values.
enum class Method : std::uint8_t {
  exact_cover = 0,           ///< see cover_round.hpp
  welch_row_shifts = 1,      ///< see algebraic_rounds.hpp
  welch_column_shifts = 2,   ///< see algebraic_rounds.hpp
  golomb_column_shifts = 3,  ///< see algebraic_rounds.hpp
};

struct Recipe {
  Method method = Method::exact_cover;
  /// For an exact cover: the symmetries that the square is to have.
  Group group = Group::trivial();
  /// For an exact cover: how many arrays it has to supply, at most.
  int room = 0;
  /// For an exact cover: a stage of a round gives up after 2 to this power of steps.
  int step_bits = 0;

  [[nodiscard]] std::uint64_t step_limit() const { return std::uint64_t{1} << step_bits; }
  friend bool operator==(const Recipe&, const Recipe&) = default;
};

/// The usual way to a square of this order.
[[nodiscard]] Recipe best_recipe(int order);
/// The exact cover under the greatest group of turns that a square of the order can have, or at an even order
/// under the transpose.
[[nodiscard]] Recipe symmetric_recipe(int order);
[[nodiscard]] Recipe recipe_without_symmetry();
/// If the order is one less than a prime, or two less than a prime power. Only these rounds can also give a
/// strong square.
[[nodiscard]] std::optional<Recipe> algebraic_recipe(int order);
/// Whether best_recipe() is known to find a square within seconds on one core.
[[nodiscard]] bool is_quickly_solved(int order);

[[nodiscard]] Split split_of(const Recipe& recipe);
/// Throws InputError if the split is of a newer version, or is no recipe for this order.
[[nodiscard]] Recipe recipe_in(const Split& split, int order);

}  // namespace costas::rounds
