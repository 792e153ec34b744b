// What the commands print about runs. Each text ends in a newline.
#pragma once

#include <string>
#include <vector>

#include "costas/cluster/estimate.hpp"
#include "costas/store/outcome.hpp"
#include "table_rows.hpp"

namespace costas::cli {

[[nodiscard]] std::string outcome_text(const Outcome& outcome);
[[nodiscard]] std::string outcome_json(const Outcome& outcome);

/// The outcome, with a record of each search and the audit.
[[nodiscard]] std::string status_text(const Outcome& outcome);
[[nodiscard]] std::string status_json(const Outcome& outcome);

[[nodiscard]] std::string audit_text(const AuditRecord& audit);
[[nodiscard]] std::string audit_json(const AuditRecord& audit);

[[nodiscard]] std::string estimate_text(const Job& job, const std::vector<Estimate>& estimates);
[[nodiscard]] std::string estimate_json(const Job& job, const std::vector<Estimate>& estimates);

[[nodiscard]] std::string table_json(const std::vector<TableRow>& rows);

}  // namespace costas::cli
