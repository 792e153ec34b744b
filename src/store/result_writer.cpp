#include "result_writer.hpp"

#include <fmt/format.h>

#include "costas/core/array_bytes.hpp"
#include "h5_failure.hpp"
#include "halves.hpp"
#include "layout.hpp"

namespace costas {
namespace fs = std::filesystem;
namespace {

constexpr std::size_t kBatchBytes = std::size_t{1} << 20;

const fs::path& replaceable(const fs::path& path) {
  if (!is_present(path)) return path;
  const auto refusal =
      InputError(fmt::format("{} is not a costas result, so it is not replaced", path.string()));
  if (!fs::is_regular_file(path)) throw InputError(refusal);
  try {
    if (!fs::is_empty(path)) (void)h5::read_patiently(path, [&] { return h5::open(path, kResultFormat); });
  } catch (const h5::DamageError&) {
    const bool runs_own = path.filename() == "result.h5" && is_present(path.parent_path() / "job.h5");
    if (!runs_own) throw InputError(refusal);
  }
  return path;
}

void write_sizes(const h5::Node& node, const std::vector<SizeCounts>& by_size) {
  std::vector<std::uint32_t> sizes;
  std::vector<std::uint64_t> halves;
  const auto append = [&](Wide count) { halves.insert(halves.end(), {low_half(count), high_half(count)}); };
  for (SizeCounts counts : by_size) {
    sizes.push_back(counts.size);
    append(counts.packings);
    append(counts.classes.value_or(0));
    for (const int group_order : kGroupOrders) append(counts.automorphisms[group_order]);
  }
  node.set_number("sizes_have_classes", by_size.front().classes ? 1 : 0);
  node.write("sizes", sizes);
  node.write("by_size", halves, {kCountsOfASize, 2});
}

void write_counts(const h5::Node& node, const Counts& counts, std::uint64_t order) {
  node.set_number("solutions", counts.solutions);
  if (counts.classes) node.set_number("classes", *counts.classes);
  if (counts.vatican_classes) node.set_number("vatican_classes", *counts.vatican_classes);
  std::vector<std::uint64_t> rows;
  for (const auto& [group_order, classes] : counts.automorphisms) {
    rows.insert(rows.end(), {static_cast<std::uint64_t>(group_order), classes});
  }
  node.write("automorphisms", rows, {2});
  if (!counts.by_empty_cell.empty()) node.write("by_empty_cell", counts.by_empty_cell, {order});
  if (!counts.by_size.empty()) write_sizes(node, counts.by_size);
}

void write_bounds(const h5::Node& node, const Bounds& bounds) {
  node.set_number("lower", bounds.lower);
  if (bounds.upper) node.set_number("upper", *bounds.upper);
  node.set_text("lower_grounds", bounds.lower_grounds);
  node.set_text("upper_grounds", bounds.upper_grounds);
}

void write_search(const h5::Node& node, const SearchRecord& search) {
  write_key(node, search.key);
  node.set_number("split_version", search.split_version);
  node.set_number("units", search.units);
  node.set_number("blocks", search.blocks);
  node.set_number("blocks_done", search.blocks_done);
  node.set_number("hits", search.hits);
  node.set_number("extendable", search.extendable);
  node.set_number("found", search.found ? 1 : 0);
  node.set_number("steps", search.steps);
  node.set_real("cpu_seconds", search.cpu_seconds);
  node.write_texts("kernels", search.kernels);
  node.write_texts("targets", search.targets);
  node.write_texts("programs", search.programs);
}

void write_provenance(const h5::Node& node, const Outcome& outcome) {
  node.set_text("command", outcome.job.command());
  node.set_text("program", outcome.program);
  node.set_real("cpu_seconds", outcome.cpu_seconds);
  node.set_real("fraction_done", outcome.fraction_done);
  if (outcome.remaining_cpu_seconds) node.set_real("remaining_cpu_seconds", *outcome.remaining_cpu_seconds);
  std::vector<std::string> names;
  for (const SearchRecord& search : outcome.searches) {
    write_search(node.create(names.emplace_back("search-" + search.key.name())), search);
  }
  node.write_texts("searches", names);
  if (outcome.audit) write_audit(node.create("audit"), *outcome.audit);
}

}  // namespace

ResultWriter::ResultWriter(const fs::path& path, int order, int size)
    : draft_(replaceable(path), kResultFormat),
      shape_{static_cast<std::uint64_t>(size), static_cast<std::uint64_t>(order)} {
  columns_.push_back({draft_.root().create_table("classes", shape_), {}});
  columns_.push_back({draft_.root().create_table("automorphisms", {}), {}});
  columns_.push_back({draft_.root().create_table("group_orders", {}), {}});
}

void ResultWriter::add_class(ClassKeys::Bytes key) {
  const ClassKeys::Bytes form = ClassKeys::form_in(key);
  const Group group = ClassKeys::group_in(key);
  columns_[0].waiting.insert(columns_[0].waiting.end(), form.begin(), form.end());
  columns_[1].waiting.push_back(group.mask());
  columns_[2].waiting.push_back(static_cast<std::uint8_t>(group.order()));
  if (columns_[0].waiting.size() >= kBatchBytes) flush();
}

void ResultWriter::flush() {
  for (Column& column : columns_) {
    column.table.append(column.waiting);
    column.waiting.clear();
  }
}

void ResultWriter::publish(const Outcome& outcome, const std::set<Packing>& vatican, std::uint64_t digest) {
  flush();
  columns_.clear();

  const h5::Node& root = draft_.root();
  root.set_number("finished", outcome.finished ? 1 : 0);
  root.set_number("complete", outcome.complete() ? 1 : 0);
  if (outcome.audit_failure_stands) root.set_number("audit_failure_stands", 1);
  root.set_number("digest", digest);
  write_job(root, outcome.job);
  root.write("witness", to_bytes(outcome.witness), {shape_.back()});
  Packing arrays;
  for (const Packing& square : vatican) arrays.insert(arrays.end(), square.begin(), square.end());
  root.write("vatican_classes", to_bytes(arrays), shape_);
  if (outcome.counts) {
    write_counts(root.create(outcome.complete() ? "totals" : "found"), *outcome.counts, shape_.back());
  }
  if (outcome.bounds) write_bounds(root.create("bounds"), *outcome.bounds);
  write_provenance(root.create("provenance"), outcome);
  draft_.publish();
}

}  // namespace costas
