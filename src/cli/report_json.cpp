// Users' scripts rely on these keys. A count that is not a total never appears under the key of a total.
#include <fmt/format.h>

#include <algorithm>
#include <limits>
#include <nlohmann/json.hpp>

#include "beyond_the_paper.hpp"
#include "conditions.hpp"
#include "problems/lists.hpp"
#include "problems/rules.hpp"
#include "report.hpp"
#include "search/rounds/endless.hpp"

namespace costas::cli {
namespace {

using Json = nlohmann::ordered_json;

/// The JSON library holds no integer of more than 64 bits, and would round one. So such a number is kept as a
/// string that begins with this mark, which no path or message can hold, and is unwrapped in the finished
/// text.
constexpr char kWideMark = '\0';
constexpr std::string_view kWideOpening = "\"\\u0000";

Json exactly(Wide number) {
  if (number <= std::numeric_limits<std::uint64_t>::max()) return static_cast<std::uint64_t>(number);
  return kWideMark + to_string(number);
}

std::string document(const Json& json) {
  std::string text = json.dump(-1, ' ', false, Json::error_handler_t::replace);
  for (std::size_t at = 0; (at = text.find(kWideOpening, at)) != std::string::npos;) {
    text.erase(at, kWideOpening.size());
    text.erase(text.find('"', at), 1);
  }
  return text + "\n";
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

template <class AnyCounts>
Json by_group_order(const AnyCounts& counts) {
  Json classes = Json::object();
  for (const auto& [order, count] : counts.automorphisms) classes[std::to_string(order)] = exactly(count);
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

Json size_object(const SizeCounts& counts, bool is_total) {
  const std::string ending = is_total ? "" : "_found";
  Json json = {{"size", counts.size}, {"packings" + ending, exactly(counts.packings)}};
  if (counts.classes) json["packing_classes" + ending] = exactly(*counts.classes);
  if (counts.classes && is_total) json["automorphisms"] = by_group_order(counts);
  return json;
}

Json heading(const Job& job, bool complete, double cpu_seconds) {
  Json json = {
      {"order", job.order}, {"complete", complete}, {"cpu_seconds", cpu_seconds}, {"command", job.command()}};
  if (job.list.partial) json["partial"] = true;
  if (job.conditions.any()) json["conditions"] = Json::parse(conditions_json(job.conditions));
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
  // Rounds have no list. But release 1.0.0 used one for a near square of these orders, and gave its size.
  if (job.rounds != 0 && !outcome.bounds && job.variant == Variant::near && job.order <= kLastNearListOrder)
    add_sizes(json, count_near_arrays(job.order), "array");
  if (outcome.bounds) {
    json["lower"] = outcome.bounds->lower;
    json["upper"] = or_null(outcome.bounds->upper);
    json["lower_grounds"] = outcome.bounds->lower_grounds;
    json["upper_grounds"] = outcome.bounds->upper_grounds;
  }
  if (outcome.audit_failure_stands) json["audit_failed"] = true;
  if (outcome.bounds && job.size != 0) json["size"] = job.size;
  if (outcome.bounds ? job.size != 0 : job.goal == Goal::first) {
    json["found"] = std::ssize(outcome.witness) >= std::max(job.size, 1);
  }
  if (outcome.bounds || job.goal == Goal::first) json["witness"] = permutations(outcome.witness);
  if (!outcome.counts) return json;

  const std::string thing = rules_of(job)->noun();
  if (job.goal == Goal::count_by_size) {
    json["sizes"] = Json::array();
    for (const SizeCounts& size : outcome.counts->by_size)
      json["sizes"].push_back(size_object(size, outcome.complete()));
  } else if (outcome.complete()) {
    add_totals(json, *outcome.counts, thing, job.order);
  } else {
    add_sizes(json, *outcome.counts, thing, "_found");
  }
  return json;
}

/// A count by size meets no solution one by one, so its record cannot tell.
bool has_found_some(const SearchRecord& search, const Outcome& outcome) {
  if (search.key.goal != Goal::count_by_size) return search.found || search.hits != 0;
  const auto has_some = [](const SizeCounts& size) { return size.packings != 0; };
  return !outcome.witness.empty() ||
         (outcome.counts && std::ranges::any_of(outcome.counts->by_size, has_some));
}

Json search_object(const SearchRecord& search, const Outcome& outcome) {
  return {{"size", search.key.size},
          {"goal", name(search.key.goal)},
          {"split_version", search.split_version},
          {"units", search.units},
          {"blocks", search.blocks},
          {"blocks_done", search.blocks_done},
          {"fraction_done", search.fraction_done()},
          {"found", has_found_some(search, outcome)},
          {"hits", search.hits},
          {"extendable_hits", outcome.job.conditions.any() ? Json() : Json(search.extendable)},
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
          {"blocks_done", audit.blocks_done},
          {"share_redone", audit.share_redone()},
          {"subtrees_compared", audit.subtrees_compared},
          {"solutions_compared", audit.solutions_compared},
          {"target", audit.target},
          {"program_version", audit.program},
          {"faults", audit.faults}};
}

Json row_object(const OrderSummary& row) {
  Json json = {{"order", row.order}, {"complete", row.complete()}, {"cpu_seconds", row.cpu_seconds}};
  if (row.near) json["near"] = true;
  if (row.facts.arrays) add_sizes(json, *row.facts.arrays, "array");
  json["lower"] = row.lower();
  json["upper"] = or_null(row.facts.upper);
  json["witness"] = permutations(row.facts.witness);
  if (const std::optional<Counts>& packings = row.greatest_packings()) {
    add_sizes(json, *packings, "packing");
    json["packing_automorphisms"] = by_group_order(*packings);
  }
  if (row.facts.squares) add_totals(json, *row.facts.squares, "square", row.order);
  if (row.facts.strong_squares) add_sizes(json, *row.facts.strong_squares, "strong_square");
  json["new"] = new_entries(row);
  return json;
}

Json status_object(const RunStatus& status) {
  const Outcome& outcome = status.outcome;
  Json json = outcome_object(outcome);
  json["state"] = name(status.state);
  json["finished"] = outcome.finished;
  json["remaining_cpu_seconds"] = or_null(outcome.remaining_cpu_seconds);
  if (!outcome.remaining_cpu_seconds) {
    const std::string_view why =
        outcome.job.rounds == kEndlessRounds ? "it goes on until it has a solution" : kWhyNoTimeLeft;
    json["withheld"] = outcome.audit_failure_stands ? "an audit failed" : why;
  }
  json["total_blocks_done"] = outcome.blocks_done();
  json["program_version"] = outcome.program;
  json["catalogue_hash"] =
      outcome.job.list.arrays == 0 ? Json() : Json(fmt::format("{:016x}", outcome.job.list.hash));
  json["searches"] = Json::array();
  for (const SearchRecord& search : outcome.searches)
    json["searches"].push_back(search_object(search, outcome));
  json["audit"] = outcome.audit ? audit_object(*outcome.audit) : Json();
  if (outcome.audit) json["audit"]["up_to_date"] = outcome.audit->blocks_done == outcome.blocks_done();
  return json;
}

Json with_cost(Json json, const Estimate& estimate) {
  const bool is_stated = estimate.doubt.empty();
  json["estimated_cpu_seconds"] = is_stated ? Json(estimate.cpu_seconds) : Json();
  json["interval"] = is_stated ? Json{estimate.low, estimate.high} : Json();
  if (!is_stated) json["withheld"] = estimate.doubt;
  return json;
}

Json with_solutions(Json json, const ApproximateCount& count) {
  json["estimated_solutions"] = count.high ? Json(count.about) : Json();
  json["solutions_interval"] = {count.low, or_null(count.high)};
  if (count.high && count.classes) json["estimated_classes"] = *count.classes;
  return json;
}

}  // namespace

std::string outcome_json(const Outcome& outcome) { return document(outcome_object(outcome)); }

std::string status_json(const RunStatus& status) { return document(status_object(status)); }

std::string run_list_json(const std::vector<RunStatus>& runs) {
  Json list = Json::array();
  for (const RunStatus& run : runs) {
    Json json = {{"run", run.path.string()}, {"checkpoint_age_seconds", or_null(run.checkpoint_age_seconds)}};
    json.update(status_object(run));
    list.push_back(std::move(json));
  }
  return document(list);
}

std::string audit_json(const AuditRecord& audit) { return document(audit_object(audit)); }

std::string estimate_json(const Job& job, const std::vector<Estimate>& estimates) {
  const Estimate total = total_of(estimates);
  Json json = with_cost(heading(job, false, 0), total);
  for (const ApproximateCount& count : total.solutions) {
    if (job.goal == Goal::count_by_size) {
      json["sizes"].push_back(with_solutions({{"size", count.size}}, count));
    } else {
      json = with_solutions(std::move(json), count);
    }
  }
  // The sample may have ended before the search that counts.
  const bool counts = job.goal == Goal::list || job.goal == Goal::count;
  if (counts && total.solutions.empty()) json = with_solutions(std::move(json), {});
  json["searches"] = Json::array();
  for (const Estimate& estimate : estimates) {
    if (estimate.key == kStartKey) continue;
    const bool found =
        estimate.hits > 0 || (!estimate.solutions.empty() && estimate.solutions.front().about > 0);
    json["searches"].push_back(with_cost({{"size", estimate.key.size},
                                          {"goal", name(estimate.key.goal)},
                                          {"samples", estimate.samples},
                                          {"found", found}},
                                         estimate));
  }
  return document(json);
}

std::string table_json(const std::vector<OrderSummary>& rows, bool are_published) {
  Json list = Json::array();
  for (const OrderSummary& row : rows) {
    list.push_back(row_object(row));
    if (are_published) list.back()["published"] = true;
  }
  return document(list);
}

}  // namespace costas::cli
