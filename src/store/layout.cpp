#include "layout.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>

#include "costas/catalogue/catalogue.hpp"
#include "costas/store/array_bytes.hpp"

namespace costas {
namespace fs = std::filesystem;
namespace {

constexpr std::string_view kJobFormat = "costas job";
constexpr std::string_view kPlanFormat = "costas search";
constexpr std::string_view kAuditFormat = "costas audit";

/// For an enumeration of three values that files hold by name.
template <class Enum>
Enum read_word(const h5::Node& node, const std::string& attribute) {
  const std::string word = node.text(attribute);
  for (const Enum value : {Enum{0}, Enum{1}, Enum{2}}) {
    if (name(value) == word) return value;
  }
  node.damaged(fmt::format("its {} is '{}'", attribute, word));
}

}  // namespace

void write_job(const h5::Node& root, const Job& job) {
  const h5::Node node = root.create("job");
  node.set_text("kind", name(job.kind));
  node.set_text("variant", name(job.variant));
  node.set_number("order", job.order);
  write_key(node, {job.size, job.goal});
  node.set_number("symmetry", job.symmetry ? 1 : 0);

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
  return {.kind = read_word<JobKind>(node, "kind"),
          .variant = read_word<Variant>(node, "variant"),
          .order = static_cast<int>(node.number("order")),
          .size = key.size,
          .goal = key.goal,
          .symmetry = node.number("symmetry") != 0,
          .list = {.hash = std::strtoull(list.text("hash").c_str(), nullptr, 16),
                   .arrays = list.number("arrays"),
                   .classes = list.number("classes"),
                   .closed = list.number("closed") != 0,
                   .partial = list.number("partial") != 0}};
}

void write_key(const h5::Node& node, SearchKey key) {
  node.set_number("size", key.size);
  node.set_text("goal", name(key.goal));
}

SearchKey read_key(const h5::Node& node) {
  return {static_cast<int>(node.number("size")), read_word<Goal>(node, "goal")};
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
}

AuditRecord read_audit(const h5::Node& node) {
  return {.seed = node.number("seed"),
          .blocks_done = node.number("blocks_done"),
          .solutions_verified = node.number("solutions_verified"),
          .blocks_redone = node.number("blocks_redone"),
          .subtrees_compared = node.number("subtrees_compared"),
          .solutions_compared = node.number("solutions_compared"),
          .target = node.text("target"),
          .program = node.text("program"),
          .faults = node.read_texts("faults")};
}

void write_problem_file(const fs::path& path, const Problem& problem, IfPresent rule) {
  const Job& job = problem.job;
  h5::Draft draft(path, kJobFormat);
  write_job(draft.root(), job);
  const auto bytes = job.list.closed ? to_bytes(representatives(problem.arrays)) : to_bytes(problem.arrays);
  draft.root().write("arrays", bytes, {static_cast<std::uint64_t>(job.order)});
  draft.publish(rule);
}

Job read_job_file(const fs::path& path) { return read_job(h5::open(path, kJobFormat)); }

Problem read_problem_file(const fs::path& path) {
  const h5::Node root = h5::open(path, kJobFormat);
  Problem problem{read_job(root), {}};
  const auto bytes = root.read<std::uint8_t>("arrays");
  if (!bytes.empty() && std::ranges::max(bytes) > problem.job.order) root.damaged("a dot is out of range");
  problem.arrays = to_arrays(bytes, problem.job.order);
  if (problem.job.list.closed) problem.arrays = closure(problem.arrays);
  if (hash_of(problem.arrays) != problem.job.list.hash) {
    root.damaged("its arrays do not have the catalogue's hash");
  }
  return problem;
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

void write_audit_file(const fs::path& path, const AuditRecord& audit) {
  h5::Draft draft(path, kAuditFormat);
  write_audit(draft.root(), audit);
  draft.publish();
}

std::optional<AuditRecord> read_audit_file(const fs::path& path) {
  if (!is_present(path)) return std::nullopt;
  try {
    return read_audit(h5::open(path, kAuditFormat));
  } catch (const h5::DamageError&) {
    return std::nullopt;
  }
}

void check_owner(const fs::path& path, std::uint64_t fingerprint, const Job& job) {
  if (fingerprint == job.fingerprint()) return;
  throw InputError(fmt::format("{} belongs to another job or catalogue than '{}'; move it out of the folder",
                               path.string(), job.command()));
}

}  // namespace costas
