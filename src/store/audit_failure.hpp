// A failed audit stands until the work that it faulted has been done again. Nothing records that it has: the
// audit names the processes whose work it faulted, and the failure stands while any of that work is in the
// folder.
#pragma once

#include "costas/store/survey.hpp"

namespace costas {

/// The folder's last audit. If audit.h5 is lost or damaged, a withdrawn result still has its copy.
[[nodiscard]] std::optional<AuditRecord> last_audit(const RunFolder& folder);

/// Whether the audit found a fault in the searching, and the survey still counts work that it may lie in.
[[nodiscard]] bool has_faulted_work(const AuditRecord& audit, const Survey& survey);

/// The folder's audit, if it failed and has not been mended. The folder is among those of the survey.
[[nodiscard]] std::optional<AuditRecord> standing_failure(const RunFolder& folder, const Survey& survey);

/// Moves the folder's result, if it has one, into `damaged`, and leaves in its place one that claims nothing.
void withdraw_result(const RunFolder& folder, const AuditRecord& audit);

/// Moves the faulted segments into `damaged`, so that resuming does their work again.
void set_aside_faulted_work(const RunFolder& folder, const Job& job);

/// Deletes a failed audit, and a result that it withdrew. The folder must hold no faulted or damaged work.
void forget_failed_audit(const RunFolder& folder);

}  // namespace costas
