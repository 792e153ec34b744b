// How the rounds of a search for one near square go about it. A run stores the recipe as its split.
//
// An audit does rounds again and expects them to end as before. So a change to what a round draws, or to
// where it gives up, needs a new version of the split.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "costas/search/search.hpp"

namespace costas::rounds {

/// Run folders store these values.
enum class Method : std::uint8_t {
  exact_cover = 0,           ///< see cover_round.hpp
  welch_row_shifts = 1,      ///< see algebraic_rounds.hpp
  welch_column_shifts = 2,   ///< see algebraic_rounds.hpp
  golomb_column_shifts = 3,  ///< see algebraic_rounds.hpp
  rare_base = 4,             ///< an exact cover too; see rare_base.hpp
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
  [[nodiscard]] bool is_a_search() const {
    return method == Method::exact_cover || method == Method::rare_base;
  }
  friend bool operator==(const Recipe&, const Recipe&) = default;
};

/// The usual way to a square of this order.
[[nodiscard]] Recipe best_recipe(int order);
/// The exact cover under the greatest group of turns that a square of the order can have, or at an even order
/// under the transpose.
[[nodiscard]] Recipe symmetric_recipe(int order);
[[nodiscard]] Recipe recipe_without_symmetry();
/// Only these rounds can also give a strong square.
[[nodiscard]] std::optional<Recipe> algebraic_recipe(int order);
/// The orders that have an algebraic recipe, for messages.
inline constexpr std::string_view kAlgebraicOrders =
    "one less than a prime, or two less than a prime power other than 9";
/// Whether the recipe is known to find a square within seconds on one core.
[[nodiscard]] bool is_quick(const Recipe& recipe, int order);

[[nodiscard]] Split split_of(const Recipe& recipe);
/// Throws InputError if the split is of a newer version, or is no recipe for this order.
[[nodiscard]] Recipe recipe_in(const Split& split, int order);

}  // namespace costas::rounds
