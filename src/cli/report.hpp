// What the commands print about runs. Each text ends in a newline.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "costas/cluster/estimate.hpp"
#include "problems/order_summary.hpp"

namespace costas::cli {

/// A stopped run has work left, and no process at it.
enum class RunState : std::uint8_t { live, stopped, done };
[[nodiscard]] std::string_view name(RunState state);

struct RunStatus {
  std::filesystem::path path;
  Outcome outcome;
  RunState state = RunState::stopped;
  std::optional<double> checkpoint_age_seconds = {};
};

[[nodiscard]] std::string outcome_text(const Outcome& outcome);
[[nodiscard]] std::string outcome_json(const Outcome& outcome);

/// The outcome, with a record of each search and the audit.
[[nodiscard]] std::string status_text(const RunStatus& status);
[[nodiscard]] std::string status_json(const RunStatus& status);
/// A line for each run, or a list of their objects.
[[nodiscard]] std::string run_list_text(const std::vector<RunStatus>& runs);
[[nodiscard]] std::string run_list_json(const std::vector<RunStatus>& runs);

[[nodiscard]] std::string audit_text(const AuditRecord& audit);
[[nodiscard]] std::string audit_json(const AuditRecord& audit);

[[nodiscard]] std::string estimate_text(const Job& job, const std::vector<Estimate>& estimates);
[[nodiscard]] std::string estimate_json(const Job& job, const std::vector<Estimate>& estimates);

[[nodiscard]] std::string table_json(const std::vector<OrderSummary>& rows, bool are_published);

/// These two are sentences without the newline.
[[nodiscard]] std::string how_to_mend(const std::filesystem::path& run);
inline constexpr std::string_view kWhyNoTimeLeft =
    "too little has been done or sampled to foretell the rest; --estimate samples the whole search";

}  // namespace costas::cli
