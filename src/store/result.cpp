#include "costas/store/result.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <fstream>

#include "core/digest.hpp"
#include "costas/core/array_bytes.hpp"
#include "costas/store/run_folder.hpp"
#include "h5_failure.hpp"
#include "halves.hpp"
#include "layout.hpp"
#include "result_writer.hpp"
#include "stored_result.hpp"

namespace costas {
namespace fs = std::filesystem;
namespace {

fs::path locate(const fs::path& path) {
  if (!is_present(path)) throw InputError(fmt::format("there is no run or result {}", path.string()));
  if (!fs::is_directory(path)) {
    std::string signature(4, '\0');
    std::ifstream(path, std::ios::binary).read(signature.data(), 4);
    if (signature == "\x89HDF" || path.extension() == ".h5") return path;
    throw InputError(fmt::format("{} is not a costas result file", path.string()));
  }
  const RunFolder folder(path);
  if (is_present(folder.result_file())) return folder.result_file();
  throw InputError(
      fmt::format("{} has no result of '{}' yet; 'costas resume' finishes it, and 'costas merge' "
                  "collects what it has so far",
                  path.string(), folder.job().command()));
}

std::optional<std::uint64_t> optional_number(const h5::Node& node, const std::string& name) {
  return node.has(name) ? std::optional(node.number(name)) : std::nullopt;
}

std::vector<SizeCounts> read_sizes(const h5::Node& node, bool with_classes) {
  const auto sizes = node.read<std::uint32_t>("sizes");
  const auto halves = node.read<std::uint64_t>("by_size");
  if (halves.size() != sizes.size() * kCountsOfASize * 2)
    node.damaged("its sizes and their counts differ in number");
  std::size_t at = 0;
  const auto next = [&] {
    at += 2;
    return from_halves(halves[at - 2], halves[at - 1]);
  };
  std::vector<SizeCounts> by_size;
  for (const std::uint32_t size : sizes) {
    SizeCounts& counts = by_size.emplace_back(SizeCounts{static_cast<int>(size), next(), next(), {}});
    if (!with_classes) counts.classes.reset();
    for (const int group_order : kGroupOrders) {
      if (const Wide classes = next(); classes != 0) counts.automorphisms[group_order] = classes;
    }
  }
  return by_size;
}

Counts read_counts(const h5::Node& node) {
  Counts counts;
  counts.solutions = node.number("solutions");
  counts.classes = optional_number(node, "classes");
  counts.vatican_classes = optional_number(node, "vatican_classes");
  const auto rows = node.read<std::uint64_t>("automorphisms");
  for (std::size_t at = 0; at + 1 < rows.size(); at += 2) {
    counts.automorphisms[static_cast<int>(rows[at])] = rows[at + 1];
  }
  if (node.has("by_empty_cell")) counts.by_empty_cell = node.read<std::uint64_t>("by_empty_cell");
  if (node.has("sizes")) counts.by_size = read_sizes(node, node.number("sizes_have_classes") != 0);
  return counts;
}

Bounds read_bounds(const h5::Node& node) {
  return {static_cast<int>(node.number("lower")), std::optional<int>(optional_number(node, "upper")),
          node.text("lower_grounds"), node.text("upper_grounds")};
}

SearchRecord read_search(const h5::Node& node) {
  return {.key = read_key(node),
          .split_version = static_cast<std::uint32_t>(node.number("split_version")),
          .units = node.number("units"),
          .blocks = node.number("blocks"),
          .blocks_done = node.number("blocks_done"),
          .hits = node.number("hits"),
          .extendable = node.number("extendable"),
          .found = node.number("found") != 0,
          .steps = node.number("steps"),
          .cpu_seconds = node.real("cpu_seconds"),
          .kernels = node.read_texts("kernels"),
          .targets = node.read_texts("targets"),
          .programs = node.read_texts("programs")};
}

void read_provenance(const h5::Node& node, Outcome& outcome) {
  outcome.program = node.text("program");
  outcome.cpu_seconds = node.real("cpu_seconds");
  outcome.fraction_done = node.real("fraction_done");
  if (node.has("remaining_cpu_seconds")) outcome.remaining_cpu_seconds = node.real("remaining_cpu_seconds");
  for (const std::string& name : node.read_texts("searches")) {
    outcome.searches.push_back(read_search(node.open(name)));
  }
  if (node.has("audit")) outcome.audit = read_audit(node.open("audit"));
}

Outcome read_outcome_once(const fs::path& path) {
  const h5::Node root = h5::open(path, kResultFormat);
  Outcome outcome;
  outcome.job = read_job(root);
  outcome.finished = root.number("finished") != 0;
  outcome.audit_failure_stands = root.has("audit_failure_stands");
  outcome.witness = to_arrays(root.read<std::uint8_t>("witness"), outcome.job.order);
  for (const char* const name : {"totals", "found"}) {
    if (root.has(name)) outcome.counts = read_counts(root.open(name));
  }
  if (root.has("bounds")) outcome.bounds = read_bounds(root.open("bounds"));
  read_provenance(root.open("provenance"), outcome);
  return outcome;
}

/// Visits the bytes and the automorphisms of each class, and returns their digest once it has checked it.
std::uint64_t scan_classes(const fs::path& path, const std::function<void(ClassKeys::Bytes, Group)>& visit) {
  constexpr std::uint64_t kBatch = 4096;
  const h5::Node root = h5::open(path, kResultFormat);
  const h5::ByteTable classes = root.open_table("classes");
  const h5::ByteTable groups = root.open_table("automorphisms");
  const h5::ByteTable orders = root.open_table("group_orders");
  if (groups.rows() != classes.rows() || orders.rows() != classes.rows()) {
    root.damaged("its classes and their groups differ in number");
  }
  const std::size_t width = classes.row_bytes();
  const int order = read_job(root).order;
  Digest digest;
  for (std::uint64_t first = 0; first < classes.rows(); first += kBatch) {
    const std::uint64_t count = std::min(kBatch, classes.rows() - first);
    const std::vector<std::uint8_t> forms = classes.read(first, count);
    if (!forms.empty() && std::ranges::max(forms) > order) root.damaged("a dot is out of range");
    const std::vector<std::uint8_t> masks = groups.read(first, count);
    const std::vector<std::uint8_t> group_orders = orders.read(first, count);
    for (std::size_t index = 0; index < count; ++index) {
      const auto form = std::span(forms).subspan(index * width, width);
      const Group group(masks.at(index));
      if (group.order() != group_orders.at(index)) root.damaged("a group's order is wrong");
      digest.add(form).add(std::span(masks).subspan(index, 1));
      visit(form, group);
    }
  }
  if (digest.value() != root.number("digest")) root.damaged("its digest is wrong");
  return digest.value();
}

}  // namespace

Outcome read_outcome(const fs::path& file_or_folder) {
  const fs::path path = locate(file_or_folder);
  Outcome outcome = h5::read_patiently(path, [&] { return read_outcome_once(path); });
  // Release 1.0.0 left a result as it was when an audit failed, and so does an audit that is killed just
  // then.
  if (path.filename() == "result.h5" && !outcome.audit_failure_stands) {
    const std::optional<AuditRecord> audit = read_audit_file(RunFolder(path.parent_path()).audit_file());
    if (audit && audit->faults.size() > audit->faults_in_files) {
      outcome.audit = audit;
      outcome.withhold_claims();
    }
  }
  return outcome;
}

ResultFile::ResultFile(const fs::path& file_or_folder)
    : path_(locate(file_or_folder)), outcome_(read_outcome(path_)) {
  if (outcome_.audit_failure_stands) {
    throw CheckError(
        fmt::format("{} is withdrawn, because an audit failed; 'costas resume --mend' on its run does "
                    "the faulted work again",
                    path_.string()));
  }
  stored_classes_ =
      h5::read_patiently(path_, [&] { return h5::open(path_, kResultFormat).open_table("classes").rows(); });
}

void ResultFile::for_each_class(const std::function<void(const Packing&, Group)>& visit) const {
  scan_classes(
      path_, [&](ClassKeys::Bytes form, Group group) { visit(to_arrays(form, outcome_.job.order), group); });
}

std::vector<Packing> ResultFile::vatican_classes() const {
  const auto bytes = h5::open(path_, kResultFormat).read<std::uint8_t>("vatican_classes");
  const int order = outcome_.job.order;
  std::vector<Packing> squares;
  for (std::size_t index = 0; (index + 1) * order * order <= bytes.size(); ++index) {
    squares.push_back(stored_solution(bytes, index, order, order));
  }
  return squares;
}

std::uint64_t ResultFile::digest() const {
  return h5::read_patiently(path_, [&] { return scan_classes(path_, [](ClassKeys::Bytes, Group) {}); });
}

}  // namespace costas
