#include "problems/lists.hpp"

#include <fmt/format.h>

#include "costas/catalogue/catalogue.hpp"
#include "costas/core/errors.hpp"
#include "costas/formats/text.hpp"
#include "costas/search/near_arrays.hpp"
#include "problems/class_counter.hpp"
#include "problems/rules.hpp"

namespace costas {
namespace {

/// Near arrays have no catalogue, because they are enumerated far sooner than they are packed.
Catalogue near_arrays(int order, const ArraySource& source) {
  if (source.file) return load_near_catalogue_file(*source.file, order, source.allow_partial);
  if (order > kLastNearListOrder) {
    throw InputError(
        fmt::format("the near arrays of orders past {} do not fit in memory; give some of them with --arrays "
                    "and --partial",
                    kLastNearListOrder));
  }
  const StopFlag never(false);
  return Catalogue{.order = order,
                   .arrays = list_near_arrays(order, never).value(),
                   .complete = true,
                   .source = {},
                   .notes = {}};
}

Catalogue costas_arrays(int order, const ArraySource& source) {
  return source.file ? load_catalogue_file(*source.file, order, source.allow_partial)
                     : load_catalogue(order, source.allow_partial);
}

/// The size of the whole list, if it is published or quick to count.
std::optional<std::uint64_t> size_of_whole(ListKind list, int order) {
  std::uint64_t size = 0;
  if (list == ListKind::costas || list == ListKind::near_and_costas) {
    const std::optional<ArrayCount> count = published_count(order);
    if (!count) return std::nullopt;
    size += count->arrays;
  }
  if (list == ListKind::near || list == ListKind::near_and_costas) {
    if (order > kLastNearListOrder) return std::nullopt;
    size += count_near_arrays(order).solutions;
  }
  return size;
}

}  // namespace

Counts count_near_arrays(int order) {
  const Job job{
      .kind = JobKind::enumerate, .variant = Variant::near, .order = order, .goal = Goal::count, .list = {}};
  return counts_from_weights(job, solve_whole(*make_search(job.question({1, Goal::count}), {})).tally);
}

Problem problem_of(const Job& job, const ArraySource& source) {
  const ListKind list = rules_of(job)->list();
  if (list == ListKind::none) return make_problem(job, {});
  Catalogue catalogue =
      list == ListKind::costas ? costas_arrays(job.order, source) : near_arrays(job.order, source);
  for (const std::string& note : catalogue.notes) source.on_note(note);
  if (list == ListKind::near_and_costas) {
    const std::vector<Array> full = load_catalogue(job.order).arrays;
    catalogue.arrays.insert(catalogue.arrays.end(), full.begin(), full.end());
  }
  return make_problem(job, std::move(catalogue.arrays), !catalogue.complete);
}

Fault list_fault(const Problem& problem, std::span<const Array> members) {
  const Job& job = problem.job;
  const auto rules = rules_of(job);
  for (const Array& array : members) {
    if (const Fault fault = rules->array_fault(array))
      return fmt::format("it holds {}: {}", to_text(array), *fault);
  }
  const std::size_t held = problem.arrays.size();
  if (held != job.list.arrays)
    return fmt::format("it holds {} arrays, but is said to hold {}", held, job.list.arrays);
  if (job.list.partial) return std::nullopt;
  const std::optional<std::uint64_t> whole = size_of_whole(rules->list(), job.order);
  if (whole == held) return std::nullopt;
  return fmt::format("it is marked complete with {} arrays of order {}, but {}", held, job.order,
                     whole ? fmt::format("there are {}", *whole) : "no count shows that to be all");
}

}  // namespace costas
