// Users' scripts rely on these keys. A count that is not a total never appears under the key of a total.
#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "novelty.hpp"
#include "report.hpp"

namespace costas::cli {
namespace {

using Json = nlohmann::ordered_json;

std::string document(const Json& json) {
  return json.dump(-1, ' ', false, Json::error_handler_t::replace) + "\n";
}

template <class T>
Json or_null(const std::optional<T>& value) {
  return value ? Json(*value) : Json();
}

Json permutations(const Packing& packing) {
  Json list = Json::array();
  for (const Array& array : packing) list.push_back(array.one_based());
  return list;
}

Json by_group_order(const Counts& counts) {
  Json classes = Json::object();
  for (const auto& [order, count] : counts.automorphisms) classes[std::to_string(order)] = count;
  return classes;
}

/// `thing` is "array", "square" or "packing".
void add_sizes(Json& json, const Counts& counts, const std::string& thing, const std::string& ending = "") {
  json[thing + "s" + ending] = counts.solutions;
  if (counts.classes) json[thing + "_classes" + ending] = *counts.classes;
}

void add_totals(Json& json, const Counts& counts, const std::string& thing, std::size_t order) {
  add_sizes(json, counts, thing);
  if (counts.vatican_classes) json["vatican_classes"] = *counts.vatican_classes;
  json["automorphisms"] = by_group_order(counts);
  for (auto row = counts.by_empty_cell.begin(); row != counts.by_empty_cell.end(); row += order) {
    json["by_empty_cell"].push_back(std::vector(row, row + order));
  }
}

Json heading(const Job& job, bool complete, double cpu_seconds) {
  Json json = {
      {"order", job.order}, {"complete", complete}, {"cpu_seconds", cpu_seconds}, {"command", job.command()}};
  if (job.list.partial) json["partial"] = true;
  return json;
}

Json outcome_object(const Outcome& outcome) {
  const Job& job = outcome.job;
  Json json = heading(job, outcome.complete(), outcome.cpu_seconds);
  json["fraction_done"] = outcome.fraction_done;
  if (job.list.arrays != 0 && job.variant != Variant::strong) {
    json[job.list.partial ? "arrays_given" : "arrays"] = job.list.arrays;
    json[job.list.partial ? "array_classes_given" : "array_classes"] = job.list.classes;
  }
  if (outcome.bounds) {
    json["lower"] = outcome.bounds->lower;
    json["upper"] = or_null(outcome.bounds->upper);
    json["lower_grounds"] = outcome.bounds->lower_grounds;
    json["upper_grounds"] = outcome.bounds->upper_grounds;
  }
  if (job.size != 0) json["size"] = job.size;
  if (outcome.bounds ? job.size != 0 : job.goal == Goal::first) {
    json["found"] = std::ssize(outcome.witness) >= std::max(job.size, 1);
  }
  if (outcome.bounds || job.goal == Goal::first) json["witness"] = permutations(outcome.witness);
  if (!outcome.counts) return json;

  const std::string thing = job.kind == JobKind::enumerate ? "array"
                            : job.kind == JobKind::squares ? "square"
                                                           : "packing";
  if (outcome.complete()) {
    add_totals(json, *outcome.counts, thing, job.order);
  } else {
    add_sizes(json, *outcome.counts, thing, "_found");
  }
  return json;
}

Json search_object(const SearchRecord& search) {
  return {{"size", search.key.size},
          {"goal", name(search.key.goal)},
          {"split_version", search.split_version},
          {"units", search.units},
          {"blocks", search.blocks},
          {"blocks_done", search.blocks_done},
          {"fraction_done", search.fraction_done()},
          {"found", search.found || search.hits != 0},
          {"hits", search.hits},
          {"extendable_hits", search.extendable},
          {"steps", search.steps},
          {"cpu_seconds", search.cpu_seconds},
          {"remaining_cpu_seconds", or_null(search.remaining_cpu_seconds())},
          {"kernels", search.kernels},
          {"targets", search.targets},
          {"program_versions", search.programs}};
}

Json audit_object(const AuditRecord& audit) {
  return {{"passed", audit.passed()},
          {"seed", audit.seed},
          {"solutions_verified", audit.solutions_verified},
          {"blocks_redone", audit.blocks_redone},
          {"subtrees_compared", audit.subtrees_compared},
          {"solutions_compared", audit.solutions_compared},
          {"target", audit.target},
          {"program_version", audit.program},
          {"faults", audit.faults}};
}

Json row_object(const TableRow& row) {
  Json json = {{"order", row.order}, {"complete", row.complete()}, {"cpu_seconds", row.cpu_seconds}};
  if (row.near) json["near"] = true;
  if (row.arrays) add_sizes(json, *row.arrays, "array");
  json["lower"] = row.lower();
  json["upper"] = or_null(row.upper);
  json["witness"] = permutations(row.witness);
  if (const std::optional<Counts>& packings = row.greatest_packings()) {
    add_sizes(json, *packings, "packing");
    json["packing_automorphisms"] = by_group_order(*packings);
  }
  if (row.squares) add_totals(json, *row.squares, "square", row.order);
  if (row.strong_squares) add_sizes(json, *row.strong_squares, "strong_square");
  json["new"] = new_entries(row);
  return json;
}

}  // namespace

std::string outcome_json(const Outcome& outcome) { return document(outcome_object(outcome)); }

std::string status_json(const Outcome& outcome) {
  Json json = outcome_object(outcome);
  json["finished"] = outcome.finished;
  json["remaining_cpu_seconds"] = or_null(outcome.remaining_cpu_seconds);
  json["total_blocks_done"] = outcome.blocks_done();
  json["program_version"] = outcome.program;
  json["catalogue_hash"] =
      outcome.job.list.arrays == 0 ? Json() : Json(fmt::format("{:016x}", outcome.job.list.hash));
  json["searches"] = Json::array();
  for (const SearchRecord& search : outcome.searches) json["searches"].push_back(search_object(search));
  json["audit"] = outcome.audit ? audit_object(*outcome.audit) : Json();
  if (outcome.audit) json["audit"]["up_to_date"] = outcome.audit->blocks_done == outcome.blocks_done();
  return document(json);
}

std::string audit_json(const AuditRecord& audit) { return document(audit_object(audit)); }

std::string estimate_json(const Job& job, const std::vector<Estimate>& estimates) {
  const auto add_cost = [](Json json, const Estimate& estimate) {
    json["estimated_cpu_seconds"] = estimate.cpu_seconds;
    json["interval"] = {estimate.low, estimate.high};
    return json;
  };
  Json json = add_cost(heading(job, false, 0), total_of(estimates));
  json["searches"] = Json::array();
  for (const Estimate& estimate : estimates) {
    if (estimate.key == kStartKey) continue;
    json["searches"].push_back(add_cost({{"size", estimate.key.size},
                                         {"goal", name(estimate.key.goal)},
                                         {"samples", estimate.samples},
                                         {"found", estimate.hits > 0}},
                                        estimate));
  }
  return document(json);
}

std::string table_json(const std::vector<TableRow>& rows) {
  Json list = Json::array();
  for (const TableRow& row : rows) list.push_back(row_object(row));
  return document(list);
}

}  // namespace costas::cli
