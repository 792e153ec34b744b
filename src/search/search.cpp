#include "costas/search/search.hpp"

#include <fmt/format.h>

#include "conditional/conditional.hpp"
#include "costas/core/errors.hpp"
#include "count/count_search.hpp"
#include "enumerate/enumeration.hpp"
#include "near/squares.hpp"
#include "packing/packing_search.hpp"
#include "rounds/round_search.hpp"

namespace costas {

std::unique_ptr<Search> make_search(const Question& question, std::span<const Array> arrays,
                                    const std::optional<Split>& stored) {
  if (question.order < 1 || question.order > kMaxSearchOrder) {
    throw InputError(fmt::format("the order must be from 1 to {}, not {}", kMaxSearchOrder, question.order));
  }
  if (question.conditions.any()) return conditional::make_conditional_search(question, arrays, stored);
  if (question.rounds != 0) return rounds::make_round_search(question, stored);
  if (question.subject == Subject::arrays || question.subject == Subject::near_arrays) {
    return enumerate::make_enumeration(question, stored);
  }
  if (question.subject == Subject::near_squares || question.subject == Subject::strong_squares) {
    return near::make_square_search(question, arrays, stored);
  }
  if (question.subject == Subject::packings) return packing::make_packing_search(question, arrays, stored);
  if (question.subject == Subject::packing_counts) return count::make_count_search(question, arrays, stored);
  throw InputError("there is no search for this subject");
}

Findings solve_whole(const Search& search) {
  Findings findings;
  const StopFlag never(false);
  search.solver()->solve(0, search.units(), findings, never);
  return findings;
}

}  // namespace costas
