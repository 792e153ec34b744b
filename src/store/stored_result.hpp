// What a result file that is already there may be used for, and what may replace it.
#pragma once

#include <filesystem>
#include <optional>

#include "costas/store/survey.hpp"

namespace costas {

/// The outcome in a result file, even one that a failed audit has withdrawn. Throws as ResultFile does
/// otherwise.
[[nodiscard]] Outcome read_outcome(const std::filesystem::path& file_or_folder);
/// Nothing if the file is missing or damaged. The classes are not read.
[[nodiscard]] std::optional<Outcome> outcome_if_sound(const std::filesystem::path& file);

/// The outcome in the run's result file, if that is sound, finished, and still what the segments say.
[[nodiscard]] std::optional<Outcome> stored_result_if_current(const Survey& survey);
/// A sound and finished result in one of the survey's folders, whose segments are no longer all there.
[[nodiscard]] std::optional<Outcome> stored_result_of_lost_work(const Survey& survey);

/// Whether the file is a sound result that knows something which the outcome does not. Throws CheckError if
/// both are finished results of one job, and differ.
[[nodiscard]] bool knows_more_than(const std::filesystem::path& file, const Outcome& outcome);

[[nodiscard]] bool same_answer(const Outcome& first, const Outcome& second);

}  // namespace costas
