// Searches that draw at random, in rounds. A round is a unit, and what it does depends only on the seed and
// its number, so rounds are shared out, recorded and resumed like the units of any search. But they are no
// tree: when all are done and none has found a solution, nothing is proved.
#pragma once

#include "costas/search/search.hpp"

namespace costas::rounds {

/// For a question with rounds, about one near square, one strong square or one packing of near arrays.
[[nodiscard]] std::unique_ptr<Search> make_round_search(const Question& question,
                                                        const std::optional<Split>& stored);

}  // namespace costas::rounds
