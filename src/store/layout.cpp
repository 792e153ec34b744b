#include "layout.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>

#include "costas/catalogue/catalogue.hpp"
#include "costas/core/array_bytes.hpp"
#include "h5_failure.hpp"
#include "problems/lists.hpp"

namespace costas {
namespace fs = std::filesystem;
namespace {

constexpr std::string_view kJobFormat = "costas job";
constexpr std::string_view kPlanFormat = "costas search";
constexpr std::string_view kAuditFormat = "costas audit";
constexpr std::string_view kForecastFormat = "costas forecast";
/// The size and the goal of the search, and the process.
constexpr std::uint64_t kFaultedColumns = 3;

/// For an enumeration that files hold by name, with values from 0 to `last`.
template <class Enum>
Enum read_word(const h5::Node& node, const std::string& attribute, Enum last) {
  const std::string word = node.text(attribute);
  for (int value = 0; value <= static_cast<int>(last); ++value) {
    if (name(static_cast<Enum>(value)) == word) return static_cast<Enum>(value);
  }
  node.damaged(fmt::format("its {} is '{}'", attribute, word));
}

void write_later_fields(const h5::Node& node, const Job& job) {
  node.use_second_format();
  node.set_number("least_size", job.least_size);
  node.set_number("seed", job.seed);
  node.set_number("rounds", job.rounds);
  node.set_number("fixed_by", job.conditions.fixed_by.mask());
  const Square& square = job.conditions.containing;
  std::vector<std::uint32_t> symbols;
  for (int row = 0; row < square.order(); ++row) {
    for (int column = 0; column < square.order(); ++column) symbols.push_back(square[{row, column}]);
  }
  node.write("containing", symbols, {static_cast<std::uint64_t>(job.order)});
}

void read_later_fields(const h5::Node& node, Job& job) {
  job.least_size = static_cast<int>(node.number("least_size"));
  job.seed = node.number("seed");
  job.rounds = node.number("rounds");
  job.conditions.fixed_by = Group(static_cast<std::uint8_t>(node.number("fixed_by")));
  const auto symbols = node.read<std::uint32_t>("containing");
  if (symbols.empty()) return;
  if (std::ssize(symbols) != job.order * job.order)
    node.damaged("its partly filled square is of another order");
  Square& square = job.conditions.containing = Square(job.order);
  for (int cell = 0; cell < std::ssize(symbols); ++cell) {
    square[{cell / job.order, cell % job.order}] = static_cast<int>(symbols[cell]);
  }
}

/// Release 1.0.0 did not say where its faults lay, but its words tell those in files from the others.
bool names_a_file(const std::string& fault) {
  return fault.starts_with("result.h5") || fault.find(" is damaged: ") != std::string::npos;
}

Problem read_problem(const fs::path& path) {
  const h5::Node root = h5::open(path, kJobFormat);
  Problem problem{read_job(root), {}};
  const auto bytes = root.read<std::uint8_t>("arrays");
  if (!bytes.empty() && std::ranges::max(bytes) > problem.job.order) root.damaged("a dot is out of range");
  const std::vector<Array> stored = to_arrays(bytes, problem.job.order);
  problem.arrays = problem.job.list.closed ? closure(stored) : stored;
  if (hash_of(problem.arrays) != problem.job.list.hash)
    root.damaged("its arrays do not have the catalogue's hash");
  if (const Fault fault = list_fault(problem, stored)) {
    throw InputError(fmt::format("the list of arrays in {} cannot be used: {}", path.string(), *fault));
  }
  return problem;
}

Plan read_plan(const fs::path& path, const Job& job) {
  const h5::Node root = h5::open(path, kPlanFormat);
  Plan plan{.key = read_key(root),
            .split = {.version = static_cast<std::uint32_t>(root.number("split_version")),
                      .units_per_block = root.number("units_per_block"),
                      .data = root.read<std::uint32_t>("split")},
            .units = root.number("units")};
  if (plan.fingerprint() != root.number("search")) root.damaged("its digest is wrong");
  check_owner(path, root.number("job"), job);
  return plan;
}

}  // namespace

void write_job(const h5::Node& root, const Job& job) {
  const h5::Node node = root.create("job");
  node.set_text("kind", name(job.kind));
  node.set_text("variant", name(job.variant));
  node.set_number("order", job.order);
  write_key(node, {job.size, job.goal});
  node.set_number("symmetry", job.symmetry ? 1 : 0);
  if (!job.fits_first_format()) write_later_fields(node, job);

  const h5::Node list = root.create("catalogue");
  list.set_text("hash", hex(job.list.hash));
  list.set_number("arrays", job.list.arrays);
  list.set_number("classes", job.list.classes);
  list.set_number("closed", job.list.closed ? 1 : 0);
  list.set_number("partial", job.list.partial ? 1 : 0);
}

Job read_job(const h5::Node& root) {
  const h5::Node node = root.open("job");
  const h5::Node list = root.open("catalogue");
  const SearchKey key = read_key(node);
  Job job{.kind = read_word(node, "kind", JobKind::count),
          .variant = read_word(node, "variant", Variant::strong),
          .order = static_cast<int>(node.number("order")),
          .size = key.size,
          .goal = key.goal,
          .symmetry = node.number("symmetry") != 0,
          .list = {.hash = std::strtoull(list.text("hash").c_str(), nullptr, 16),
                   .arrays = list.number("arrays"),
                   .classes = list.number("classes"),
                   .closed = list.number("closed") != 0,
                   .partial = list.number("partial") != 0}};
  if (node.has("least_size")) read_later_fields(node, job);
  return job;
}

void write_key(const h5::Node& node, SearchKey key) {
  if (key.goal == Goal::count_by_size) node.use_second_format();
  node.set_number("size", key.size);
  node.set_text("goal", name(key.goal));
}

SearchKey read_key(const h5::Node& node) {
  return {static_cast<int>(node.number("size")), read_word(node, "goal", Goal::count_by_size)};
}

void write_audit(const h5::Node& node, const AuditRecord& audit) {
  node.set_number("passed", audit.passed() ? 1 : 0);
  node.set_number("seed", audit.seed);
  node.set_number("blocks_done", audit.blocks_done);
  node.set_number("solutions_verified", audit.solutions_verified);
  node.set_number("blocks_redone", audit.blocks_redone);
  node.set_number("subtrees_compared", audit.subtrees_compared);
  node.set_number("solutions_compared", audit.solutions_compared);
  node.set_text("target", audit.target);
  node.set_text("program", audit.program);
  node.write_texts("faults", audit.faults);
  if (audit.passed()) return;
  node.set_number("faults_in_files", audit.faults_in_files);
  std::vector<std::uint64_t> rows;
  for (const auto& [key, process] : audit.faulted_work) {
    rows.insert(rows.end(),
                {static_cast<std::uint64_t>(key.size), static_cast<std::uint64_t>(key.goal), process});
  }
  node.write("faulted_work", rows, {kFaultedColumns});
}

AuditRecord read_audit(const h5::Node& node) {
  AuditRecord audit{.seed = node.number("seed"),
                    .blocks_done = node.number("blocks_done"),
                    .solutions_verified = node.number("solutions_verified"),
                    .blocks_redone = node.number("blocks_redone"),
                    .subtrees_compared = node.number("subtrees_compared"),
                    .solutions_compared = node.number("solutions_compared"),
                    .target = node.text("target"),
                    .program = node.text("program"),
                    .faults = node.read_texts("faults")};
  if (!node.has("faulted_work")) {
    audit.faults_in_files = std::ranges::count_if(audit.faults, names_a_file);
    return audit;
  }
  audit.faults_in_files = node.number("faults_in_files");
  const auto rows = node.read<std::uint64_t>("faulted_work");
  for (std::size_t at = 0; at + kFaultedColumns <= rows.size(); at += kFaultedColumns) {
    audit.faulted_work.push_back(
        {{static_cast<int>(rows[at]), static_cast<Goal>(rows[at + 1])}, rows[at + 2]});
  }
  return audit;
}

void write_problem_file(const fs::path& path, const Problem& problem, IfPresent rule) {
  const Job& job = problem.job;
  h5::Draft draft(path, kJobFormat);
  write_job(draft.root(), job);
  const auto bytes = job.list.closed ? to_bytes(representatives(problem.arrays)) : to_bytes(problem.arrays);
  draft.root().write("arrays", bytes, {static_cast<std::uint64_t>(job.order)});
  draft.publish(rule);
}

Job read_job_file(const fs::path& path) {
  return h5::read_patiently(path, [&] { return read_job(h5::open(path, kJobFormat)); });
}

Problem read_problem_file(const fs::path& path) {
  return h5::read_patiently(path, [&] { return read_problem(path); });
}

void write_plan_file(const fs::path& path, const Job& job, const Plan& plan) {
  h5::Draft draft(path, kPlanFormat);
  const h5::Node& root = draft.root();
  root.set_number("job", job.fingerprint());
  root.set_number("search", plan.fingerprint());
  write_key(root, plan.key);
  root.set_number("units", plan.units);
  root.set_number("units_per_block", plan.split.units_per_block);
  root.set_number("split_version", plan.split.version);
  root.write("split", plan.split.data);
  draft.publish(IfPresent::keep);
}

Plan read_plan_file(const fs::path& path, const Job& job) {
  return h5::read_patiently(path, [&] { return read_plan(path, job); });
}

void write_audit_file(const fs::path& path, const AuditRecord& audit) {
  h5::Draft draft(path, kAuditFormat);
  write_audit(draft.root(), audit);
  draft.publish();
}

std::optional<AuditRecord> read_audit_file(const fs::path& path) {
  if (!is_present(path)) return std::nullopt;
  try {
    return h5::read_patiently(path, [&] { return read_audit(h5::open(path, kAuditFormat)); });
  } catch (const h5::DamageError&) {
    return std::nullopt;
  }
}

void write_forecast_file(const fs::path& path, const Plan& plan, const Forecast& forecast) {
  h5::Draft draft(path, kForecastFormat);
  draft.root().set_number("search", plan.fingerprint());
  draft.root().set_real("cpu_seconds", forecast.cpu_seconds);
  draft.root().set_text("target", forecast.target);
  draft.publish();
}

std::optional<Forecast> read_forecast_file(const fs::path& path, const Plan& plan) {
  try {
    const h5::Node root = h5::open(path, kForecastFormat);
    if (root.number("search") == plan.fingerprint())
      return Forecast{root.real("cpu_seconds"), root.text("target")};
  } catch (const StorageError&) {
    // No result depends on a forecast, and a run that lacks one makes another.
  }
  return std::nullopt;
}

void check_owner(const fs::path& path, std::uint64_t fingerprint, const Job& job) {
  if (fingerprint == job.fingerprint()) return;
  throw InputError(fmt::format("{} belongs to another job or catalogue than '{}'; move it out of the folder",
                               path.string(), job.command()));
}

}  // namespace costas
