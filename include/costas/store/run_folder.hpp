// The files of a run. docs/storage.md has their layout.
#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "costas/store/segment.hpp"

namespace costas {

struct Damage {
  std::filesystem::path file;
  /// A sentence that names the file.
  std::string message;
};

class RunFolder {
 public:
  explicit RunFolder(std::filesystem::path path) : path_(std::move(path)) {}

  [[nodiscard]] const std::filesystem::path& path() const { return path_; }
  [[nodiscard]] std::filesystem::path result_file() const { return path_ / "result.h5"; }
  [[nodiscard]] std::filesystem::path audit_file() const { return path_ / "audit.h5"; }
  [[nodiscard]] bool holds_run() const;
  [[nodiscard]] bool has_begun(SearchKey key) const;

  /// Throw InputError unless it holds a run.
  [[nodiscard]] Job job() const;
  [[nodiscard]] Problem problem() const;

  /// Makes the folder. Throws InputError if it is there, holds no run, and holds somebody's files.
  void create() const;
  /// Makes it the problem's folder; throws InputError if it is that of another job or list of arrays.
  void adopt(const Problem& problem, std::vector<Damage>& damage) const;
  /// Deletes the run's own files and no others. Throws InputError if they are another job's.
  void clear(const Job& job) const;
  /// Deletes what killed writers left half written. No other process may be writing here.
  void sweep() const;
  /// Moves a file into the subfolder `damaged`.
  void set_aside(const std::filesystem::path& file) const;

  /// These three throw InputError at a file of another job or of a newer format.
  [[nodiscard]] std::vector<Plan> plans(const Job& job, std::vector<Damage>& damage) const;
  /// Returns the plan that the folder then has, which is another if a shard stored that first.
  [[nodiscard]] Plan store_plan(const Job& job, const Plan& plan) const;
  /// Visits every segment, or those of one search. Safe while a live run replaces them.
  void read_segments(const Job& job, std::optional<SearchKey> only, std::vector<Damage>& damage,
                     const std::function<void(const std::filesystem::path&, Segment&)>& visit,
                     Reading reading = Reading::whole) const;

  /// Writes it under a new name.
  std::filesystem::path add(const Segment& segment) const;  // NOLINT(modernize-use-nodiscard)

 private:
  [[nodiscard]] std::filesystem::path job_file() const { return path_ / "job.h5"; }
  [[nodiscard]] std::filesystem::path existing_job_file() const;
  [[nodiscard]] std::optional<Job> job_if_sound(std::vector<Damage>& damage) const;

  std::filesystem::path path_;
};

}  // namespace costas
