#include "costas/store/run_folder.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <set>

#include "audit_failure.hpp"
#include "file_names.hpp"
#include "layout.hpp"
#include "problems/rules.hpp"
#include "stored_result.hpp"

namespace costas {
namespace fs = std::filesystem;
namespace {

constexpr std::string_view kDamagedFolder = "damaged";

bool same_but_for_arrays(Job first, Job second) {
  first.list = second.list = {};
  return first.fingerprint() == second.fingerprint();
}

void check_same_command(const fs::path& folder, const Job& stored, const Job& job) {
  if (same_but_for_arrays(stored, job)) return;
  throw InputError(fmt::format("{} holds another job, '{}'; choose another folder with --run",
                               folder.string(), stored.command()));
}

void check_same_arrays(const fs::path& folder, const Job& stored, const Job& job) {
  if (stored.fingerprint() == job.fingerprint()) return;
  throw InputError(fmt::format(
      "{} was begun with another catalogue ({} arrays, hash {}; now {} arrays, hash {}); go on with 'costas "
      "resume', or start over with --fresh or another --run",
      folder.string(), stored.list.arrays, hex(stored.list.hash), job.list.arrays, hex(job.list.hash)));
}

bool has_kind(const std::vector<std::string>& names, FileKind kind) {
  return std::ranges::any_of(names, [&](const std::string& name) { return kind_of(name) == kind; });
}

bool has_work(const std::vector<std::string>& names) {
  return has_kind(names, FileKind::plan) || has_kind(names, FileKind::segment);
}

void remove_kinds(const fs::path& folder, std::initializer_list<FileKind> kinds) {
  const std::vector<std::string> names = names_in(folder);
  for (const FileKind kind : kinds) {
    for (const std::string& name : names) {
      if (kind_of(name) == kind) remove_file(folder / name);
    }
  }
}

void make_folder(const fs::path& path) {
  std::error_code error;
  fs::create_directories(path, error);
  errno = error.value();
  if (error) throw_errno("create the folder", path);
}

std::string how_to_restore_the_job(const RunFolder& folder) {
  const std::optional<Outcome> result = outcome_if_sound(folder.result_file());
  return fmt::format(
      "; to write it again and keep the work, repeat the command that began the run{} with --run "
      "naming this folder",
      result ? fmt::format(", '{}',", result->job.command()) : "");
}

/// Nothing if it is damaged, or has gone since the folder was listed.
std::optional<Segment> try_segment(const fs::path& file, Reading reading, std::vector<Damage>& damage) {
  try {
    return read_segment(file, reading);
  } catch (const h5::DamageError& error) {
    if (is_present(file)) damage.push_back({file, error.what()});
  } catch (const StorageError&) {
    if (is_present(file)) throw;
  }
  return std::nullopt;
}

}  // namespace

bool RunFolder::holds_run() const { return is_present(job_file()); }

bool RunFolder::has_begun(SearchKey key) const { return is_present(path_ / plan_file_name(key)); }

bool RunFolder::is_writable() const { return ::faccessat(AT_FDCWD, path_.c_str(), W_OK, AT_EACCESS) == 0; }

std::optional<fs::file_time_type> RunFolder::last_checkpoint() const {
  std::optional<fs::file_time_type> last;
  for (const std::string& name : names_in(path_)) {
    if (kind_of(name) != FileKind::segment) continue;
    std::error_code replaced_meanwhile;
    const fs::file_time_type time = fs::last_write_time(path_ / name, replaced_meanwhile);
    if (!replaced_meanwhile) last = std::max(last.value_or(time), time);
  }
  return last;
}

template <class Read>
auto RunFolder::read_job_file_with(const Read& read) const {
  if (!is_present(path_)) throw InputError(fmt::format("there is no run folder {}", path_.string()));
  if (!holds_run()) {
    const bool was_a_run = fs::is_directory(path_) && has_work(names_in(path_));
    throw InputError(fmt::format("{} is not a run folder: it has no job.h5{}", path_.string(),
                                 was_a_run ? how_to_restore_the_job(*this) : ""));
  }
  try {
    return read(job_file());
  } catch (const h5::DamageError& error) {
    throw h5::DamageError(error.what() + how_to_restore_the_job(*this));
  }
}

Job RunFolder::job() const { return read_job_file_with(read_job_file); }

Problem RunFolder::problem() const { return read_job_file_with(read_problem_file); }

void RunFolder::create() const {
  if (is_present(path_) && !fs::is_directory(path_)) {
    throw InputError(fmt::format("{} is a file, not a run folder", path_.string()));
  }
  make_folder(path_);
  const std::vector<std::string> names = names_in(path_);
  if (has_kind(names, FileKind::job) || has_work(names)) return;
  for (const std::string& name : names) {
    if (kind_of(name) == FileKind::lease || kind_of(name) == FileKind::draft || name.starts_with('.'))
      continue;
    throw InputError(
        fmt::format("{} holds no run, but other files such as '{}'; give --run a new or empty folder",
                    path_.string(), name));
  }
}

std::optional<Job> RunFolder::job_if_sound(std::vector<Damage>& damage) const {
  if (!holds_run()) return std::nullopt;
  try {
    return read_problem_file(job_file()).job;
  } catch (const h5::DamageError& error) {
    // Without work beside it, nothing shows that the file was ever ours.
    if (!has_work(names_in(path_))) throw;
    damage.push_back({job_file(), error.what()});
    return std::nullopt;
  }
}

void RunFolder::adopt(const Problem& problem, std::vector<Damage>& damage) const {
  std::optional<Job> stored = job_if_sound(damage);
  if (!stored) {
    // The other files name their job too, and must not be claimed for another.
    std::vector<Damage> ignored;
    read_segments(problem.job, std::nullopt, ignored, [](const fs::path&, Segment&) {});
    if (!damage.empty()) set_aside(job_file());
    write_problem_file(job_file(), problem, IfPresent::keep);
    stored = job();
  }
  check_same_command(path_, *stored, problem.job);
  check_same_arrays(path_, *stored, problem.job);
  if (problem.job.goes_beyond(*stored)) write_problem_file(job_file(), problem, IfPresent::replace);
}

void RunFolder::require_job(const Job& wanted) const {
  const Job stored = job();
  check_same_command(path_, stored, wanted);
  check_same_arrays(path_, stored, wanted);
}

void RunFolder::clear(const Job& job) const {
  std::vector<Damage> damage;
  const std::optional<Job> stored = job_if_sound(damage);
  if (stored) check_same_command(path_, *stored, job);
  // The audit is about to go, so no work that it faulted may stay, even that of another goal.
  set_aside_faulted_work(*this, stored.value_or(job));
  forget_failed_audit(*this);

  const auto rules = rules_of(job);
  const auto is_asked_for = [&](const std::string& name) {
    const std::optional<SearchKey> key = search_of(name);
    return key && rules->asks_for(*key);
  };
  const auto is_of_another_goal = [&](const std::string& name) {
    return search_of(name) && !is_asked_for(name);
  };
  const std::vector<std::string> names = names_in(path_);
  const std::optional<Outcome> result = outcome_if_sound(result_file());
  const bool result_stays = result && result->job.goes_beyond(job);
  const bool job_stays = result_stays || std::ranges::any_of(names, is_of_another_goal);
  if (job_stays && stored && stored->fingerprint() != job.fingerprint()) {
    throw InputError(
        fmt::format("{} also holds work of '{}' on another catalogue, which --fresh would not do again; "
                    "choose another folder with --run",
                    path_.string(), stored->command()));
  }

  // The job goes last, so that a kill on the way leaves a folder that is still known as a run.
  if (!result_stays) remove_file(result_file());
  remove_file(audit_file());
  for (const FileKind kind : {FileKind::segment, FileKind::forecast, FileKind::plan}) {
    for (const std::string& name : names) {
      if (kind_of(name) == kind && is_asked_for(name)) remove_file(path_ / name);
    }
  }
  if (job_stays) return;
  if (const fs::path damaged = path_ / kDamagedFolder; fs::is_directory(fs::symlink_status(damaged))) {
    remove_kinds(damaged, {FileKind::segment, FileKind::plan, FileKind::result, FileKind::job});
    if (fs::is_empty(damaged)) fs::remove(damaged);
  }
  remove_file(job_file());
}

void RunFolder::sweep() const { remove_kinds(path_, {FileKind::draft}); }

void RunFolder::set_aside(const fs::path& file) const {
  make_folder(path_ / kDamagedFolder);
  const fs::path place = path_ / kDamagedFolder / file.filename();
  if (::rename(file.c_str(), place.c_str()) != 0 && errno != ENOENT) throw_errno("set aside", file);
}

std::vector<Plan> RunFolder::plans(const Job& job, std::vector<Damage>& damage) const {
  std::vector<Plan> found;
  for (const std::string& name : names_in(path_)) {
    if (kind_of(name) != FileKind::plan) continue;
    try {
      found.push_back(read_plan_file(path_ / name, job));
    } catch (const h5::DamageError& error) {
      damage.push_back({path_ / name, error.what()});
    }
  }
  return found;
}

Plan RunFolder::store_plan(const Job& job, const Plan& plan) const {
  const fs::path file = path_ / plan_file_name(plan.key);
  write_plan_file(file, job, plan);
  return read_plan_file(file, job);
}

void RunFolder::read_segments(const Job& job, std::optional<SearchKey> only, std::vector<Damage>& damage,
                              const std::function<void(const fs::path&, Segment&)>& visit,
                              Reading reading) const {
  std::set<std::string> seen;
  // The work of a file that has gone is in a newer one, which the next listing shows.
  constexpr int kMostListings = 20;
  bool look_again = true;
  for (int listing = 0; look_again && listing < kMostListings; ++listing) {
    look_again = false;
    for (const std::string& name : names_in(path_)) {
      if (kind_of(name) != FileKind::segment || !seen.insert(name).second) continue;
      std::optional<Segment> segment = try_segment(path_ / name, reading, damage);
      look_again = look_again || !segment;
      if (!segment) continue;
      check_owner(path_ / name, segment->job, job);
      if (!only || segment->key == *only) visit(path_ / name, *segment);
    }
  }
}

std::optional<Forecast> RunFolder::forecast(const Plan& plan) const {
  return read_forecast_file(path_ / forecast_file_name(plan.key), plan);
}

void RunFolder::store_forecast(const Plan& plan, const Forecast& forecast) const {
  write_forecast_file(path_ / forecast_file_name(plan.key), plan, forecast);
}

void RunFolder::remove_forecasts() const { remove_kinds(path_, {FileKind::forecast}); }

fs::path RunFolder::add(const Segment& segment) const {
  fs::path file = path_ / (segment_prefix(segment.key) + hex(random_id()) + ".h5");
  write_segment(file, segment);
  return file;
}

}  // namespace costas
