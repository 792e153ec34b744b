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

/// What a whole search costs, by a random sample of it on this vector target.
struct Forecast {
  double cpu_seconds = 0;
  std::string target;
};

class RunFolder {
 public:
  explicit RunFolder(std::filesystem::path path) : path_(std::move(path)) {}

  [[nodiscard]] const std::filesystem::path& path() const { return path_; }
  [[nodiscard]] std::filesystem::path result_file() const { return path_ / "result.h5"; }
  [[nodiscard]] std::filesystem::path audit_file() const { return path_ / "audit.h5"; }
  [[nodiscard]] bool holds_run() const;
  [[nodiscard]] bool is_writable() const;
  [[nodiscard]] bool has_begun(SearchKey key) const;
  /// When the newest segment was written, if there is one.
  [[nodiscard]] std::optional<std::filesystem::file_time_type> last_checkpoint() const;

  /// Throw InputError unless it holds a run.
  [[nodiscard]] Job job() const;
  [[nodiscard]] Problem problem() const;

  /// Makes the folder. Throws InputError if it is there, holds no run, and holds somebody's files.
  void create() const;
  /// Makes it the problem's folder; throws InputError if it is that of another job or list of arrays.
  void adopt(const Problem& problem, std::vector<Damage>& damage) const;
  /// Throws as adopt() does, and writes nothing.
  void require_job(const Job& wanted) const;
  /// Deletes the searches that the job asks for, and what was made from them alone. Throws InputError if the
  /// folder is another job's.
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

  [[nodiscard]] std::optional<Forecast> forecast(const Plan& plan) const;
  void store_forecast(const Plan& plan, const Forecast& forecast) const;
  void remove_forecasts() const;

  /// Writes it under a new name.
  std::filesystem::path add(const Segment& segment) const;  // NOLINT(modernize-use-nodiscard)

 private:
  [[nodiscard]] std::filesystem::path job_file() const { return path_ / "job.h5"; }
  template <class Read>
  auto read_job_file_with(const Read& read) const;
  [[nodiscard]] std::optional<Job> job_if_sound(std::vector<Damage>& damage) const;

  std::filesystem::path path_;
};

}  // namespace costas
