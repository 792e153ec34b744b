#include "rounds/recipe.hpp"

#include <algorithm>

#include "costas/algebra/field.hpp"
#include "costas/core/errors.hpp"
#include "rounds/rare_base.hpp"
#include "split_version.hpp"

namespace costas::rounds {
namespace {

constexpr std::uint32_t kSplitVersion = 1;

constexpr unsigned bit_of(Symmetry symmetry) { return 1U << static_cast<unsigned>(symmetry); }
constexpr Group kTranspose(bit_of(Symmetry::identity) | bit_of(Symmetry::transpose));
constexpr Group kHalfTurn(bit_of(Symmetry::identity) | bit_of(Symmetry::half_turn));
constexpr Group kQuarterTurns(kHalfTurn.mask() | bit_of(Symmetry::quarter_turn) |
                              bit_of(Symmetry::three_quarter_turn));

/// Up to this order a square needs no symmetry to be found at once, and at some of them none has the
/// symmetry.
constexpr int kLastSmallOrder = 8;
/// Up to this order the exact cover under a symmetry takes seconds.
constexpr int kLastQuickOrder = 15;

/// With less room a base can seldom be completed, and with more too many arrays fit beside it.
constexpr int kUsualRoom = 8;
/// Some seconds of an exact cover.
constexpr int kUsualStepBits = 31;
/// Some hours, which is about ten times what a round of order 19 needs.
constexpr int kLongStepBits = 40;

/// A turn leaves no near array of a useful order in place, so the n + 1 arrays must fall into whole orbits.
bool can_fix_a_square(Group group, int order) {
  if (group == Group::trivial()) return true;
  if (group == kTranspose) return order % 2 == 0;
  return (group == kHalfTurn || group == kQuarterTurns) && (order + 1) % group.order() == 0;
}

/// A rare base is one orbit, and the exact cover supplies all the other arrays.
int room_beside_a_rare_base(int order) { return order + 1 - kQuarterTurns.order(); }

bool suits(const Recipe& recipe, int order) {
  if (recipe.method == Method::exact_cover) return can_fix_a_square(recipe.group, order) && recipe.room >= 2;
  if (recipe.method == Method::rare_base) {
    return has_rare_bases(order) && recipe.group == kQuarterTurns &&
           recipe.room == room_beside_a_rare_base(order);
  }
  const std::optional<Recipe> algebraic = algebraic_recipe(order);
  return algebraic && algebraic->method == recipe.method;
}

}  // namespace

Recipe best_recipe(int order) {
  if (order <= kLastSmallOrder) return recipe_without_symmetry();
  // The published square of order 14 is this recipe's, and its file names the command. It takes a second.
  if (order == 14) return symmetric_recipe(order);
  return algebraic_recipe(order).value_or(symmetric_recipe(order));
}

Recipe symmetric_recipe(int order) {
  const Group group = order % 2 == 0 ? kTranspose : order % 4 == 1 ? kHalfTurn : kQuarterTurns;
  // Order 14 leaves room for five pairs and one symmetric array, so that one listing serves for every choice
  // of that array.
  if (order == 14) return {Method::exact_cover, group, 11, kUsualStepBits};
  // Under the quarter turn a base of two orbits can seldom be completed. So it has one, which is chosen well.
  if (has_rare_bases(order)) return {Method::rare_base, group, room_beside_a_rare_base(order), kLongStepBits};
  return {Method::exact_cover, group, kUsualRoom, kUsualStepBits};
}

Recipe recipe_without_symmetry() {
  return {Method::exact_cover, Group::trivial(), kUsualRoom, kUsualStepBits};
}

std::optional<Recipe> algebraic_recipe(int order) {
  if (is_prime(order + 2)) return Recipe{.method = Method::welch_column_shifts};
  if (is_prime(order + 1)) return Recipe{.method = Method::welch_row_shifts};
  // At order 7 a strong square comes from the list of arrays, with or without a seed.
  if (order > kLastSmallOrder && prime_under(order + 2))
    return Recipe{.method = Method::golomb_column_shifts};
  return std::nullopt;
}

bool is_quick(const Recipe& recipe, int order) {
  if (!recipe.is_a_search()) return true;
  return order <= (recipe.group == Group::trivial() ? kLastSmallOrder : kLastQuickOrder);
}

Split split_of(const Recipe& recipe) {
  return {kSplitVersion,
          1,
          {static_cast<std::uint32_t>(recipe.method), recipe.group.mask(),
           static_cast<std::uint32_t>(recipe.room), static_cast<std::uint32_t>(recipe.step_bits)}};
}

Recipe recipe_in(const Split& split, int order) {
  const std::vector<std::uint32_t>& data = split.data;
  if (is_readable(split, kSplitVersion) && data.size() == 4 && std::ranges::max(data) < 256 && data[3] < 64) {
    const Recipe recipe{static_cast<Method>(data[0]), Group(static_cast<std::uint8_t>(data[1])),
                        static_cast<int>(data[2]), static_cast<int>(data[3])};
    if (suits(recipe, order)) return recipe;
  }
  throw InputError("the stored split does not fit this search");
}

}  // namespace costas::rounds
