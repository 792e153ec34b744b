// Conditions as a part of a job: their one spelling, their checks and their words.
#pragma once

#include <string>
#include <vector>

#include "costas/core/kinds.hpp"
#include "costas/problems/job.hpp"

namespace costas {

/// The same conditions, with the whole group that their symmetries generate, and with no square if it is
/// blank.
[[nodiscard]] Conditions normalized(Conditions conditions);

/// Why no solution of such a job could contain the square, whatever its list: the square contradicts itself,
/// or has too many symbols or the wrong order.
[[nodiscard]] Fault given_square_fault(const Job& job, const Square& square, const SymbolNames& names = {});

/// The options that state them, without their dashes. A digest of the given square stands for its file.
[[nodiscard]] std::vector<std::string> condition_options(const Conditions& conditions);

/// Such as "fixed by transpose, containing the given square".
[[nodiscard]] std::string condition_phrase(const Conditions& conditions);

}  // namespace costas
