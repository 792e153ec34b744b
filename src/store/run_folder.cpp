#include "costas/store/run_folder.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "file_names.hpp"
#include "layout.hpp"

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

fs::path RunFolder::existing_job_file() const {
  if (holds_run()) return job_file();
  throw InputError(is_present(path_) ? fmt::format("{} is not a run folder: it has no job.h5", path_.string())
                                     : fmt::format("there is no run folder {}", path_.string()));
}

Job RunFolder::job() const { return read_job_file(existing_job_file()); }

Problem RunFolder::problem() const { return read_problem_file(existing_job_file()); }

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
    return problem().job;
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

void RunFolder::clear(const Job& job) const {
  std::vector<Damage> damage;
  if (const std::optional<Job> stored = job_if_sound(damage)) check_same_command(path_, *stored, job);
  // The job goes last, so that a kill on the way leaves a folder that is still known as a run.
  remove_kinds(path_, {FileKind::result, FileKind::audit, FileKind::segment, FileKind::plan});
  if (const fs::path damaged = path_ / kDamagedFolder; fs::is_directory(fs::symlink_status(damaged))) {
    remove_kinds(damaged, {FileKind::segment, FileKind::plan, FileKind::job});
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

fs::path RunFolder::add(const Segment& segment) const {
  fs::path file = path_ / (segment_prefix(segment.key) + hex(random_id()) + ".h5");
  write_segment(file, segment);
  return file;
}

}  // namespace costas
