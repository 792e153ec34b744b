// The parts that several kinds of file share, and the small files of a run.
#pragma once

#include "costas/store/outcome.hpp"
#include "costas/store/run_folder.hpp"
#include "h5.hpp"

namespace costas {

/// The groups `job` and `catalogue`.
void write_job(const h5::Node& root, const Job& job);
[[nodiscard]] Job read_job(const h5::Node& root);

void write_key(const h5::Node& node, SearchKey key);
[[nodiscard]] SearchKey read_key(const h5::Node& node);

void write_audit(const h5::Node& node, const AuditRecord& audit);
[[nodiscard]] AuditRecord read_audit(const h5::Node& node);

void write_problem_file(const std::filesystem::path& path, const Problem& problem, IfPresent rule);
[[nodiscard]] Job read_job_file(const std::filesystem::path& path);
/// Throws InputError if its list has a bad array, or is marked complete and is not.
[[nodiscard]] Problem read_problem_file(const std::filesystem::path& path);

/// Never replaces a file.
void write_plan_file(const std::filesystem::path& path, const Job& job, const Plan& plan);
[[nodiscard]] Plan read_plan_file(const std::filesystem::path& path, const Job& job);

void write_audit_file(const std::filesystem::path& path, const AuditRecord& audit);
/// Nothing if it is missing or damaged.
[[nodiscard]] std::optional<AuditRecord> read_audit_file(const std::filesystem::path& path);

void write_forecast_file(const std::filesystem::path& path, const Plan& plan, const Forecast& forecast);
/// Nothing if it is missing or unreadable, or was made for another plan.
[[nodiscard]] std::optional<Forecast> read_forecast_file(const std::filesystem::path& path, const Plan& plan);

/// Throws InputError, naming the file, unless the fingerprint is the job's.
void check_owner(const std::filesystem::path& path, std::uint64_t fingerprint, const Job& job);

}  // namespace costas
