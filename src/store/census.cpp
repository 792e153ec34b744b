#include "census.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "costas/core/errors.hpp"
#include "costas/store/array_bytes.hpp"

namespace costas {
namespace {

constexpr int kSymmetries = Group::dihedral().order();

bool has_vatican(const Job& job) {
  return job.kind == JobKind::squares && job.variant == Variant::costas && job.list.closed;
}

bool has_empty_cell(const Job& job) {
  return job.kind == JobKind::squares && job.variant == Variant::near && job.list.closed;
}

std::uint64_t exact_quotient(std::uint64_t weight, std::uint64_t divisor, std::string_view what) {
  if (weight % divisor == 0) return weight / divisor;
  throw CheckError(
      fmt::format("the weights of the hits give {}/{} {}, which is no whole number", weight, divisor, what));
}

/// Solutions are spread evenly over an orbit of empty cells, wherever in it their hits were entered.
std::vector<std::uint64_t> spread_over_orbits(std::vector<std::uint64_t> sums, int order,
                                              std::uint64_t scale) {
  sums.resize(static_cast<std::size_t>(order) * order);
  std::vector<std::uint64_t> spread;
  for (int cell = 0; cell < order * order; ++cell) {
    std::uint64_t sum = 0;
    for (const Symmetry symmetry : Group::dihedral().elements()) {
      const Cell other = image({cell / order, cell % order}, symmetry, order);
      sum += sums[other.row * order + other.column];
    }
    spread.push_back(exact_quotient(sum, kSymmetries * scale, "squares for an empty cell"));
  }
  return spread;
}

/// No two neighbours in a row are the same pair of symbols. Few squares pass, and every Vatican square does.
/// The search has a test like it. They share no code, because each feeds one side of the double count.
bool neighbours_differ(ClassKeys::Bytes form, int order, Symmetry symmetry) {
  std::array<std::array<std::uint8_t, kMaxSearchOrder>, kMaxSearchOrder> symbols;
  for (int symbol = 0; symbol < order; ++symbol) {
    for (int row = 0; row < order; ++row) {
      const Cell cell = image({row, form[symbol * order + row] - 1}, symmetry, order);
      symbols[cell.row][cell.column] = static_cast<std::uint8_t>(symbol);
    }
  }
  std::array<std::uint32_t, kMaxSearchOrder> followers{};
  for (int row = 0; row < order; ++row) {
    for (int column = 1; column < order; ++column) {
      std::uint32_t& seen = followers[symbols[row][column - 1]];
      const std::uint32_t bit = 1U << symbols[row][column];
      if ((seen & bit) != 0) return false;
      seen |= bit;
    }
  }
  return true;
}

void check_equal(std::string_view what, std::uint64_t from_classes, std::uint64_t from_weights) {
  if (from_classes == from_weights) return;
  throw CheckError(
      fmt::format("the two counts of {} differ: {} from the classes, {} from the weights of the hits", what,
                  from_classes, from_weights));
}

}  // namespace

Counts counts_from_weights(const Job& job, const Tally& tally) {
  Counts counts;
  counts.solutions = exact_quotient(tally.weight(), kWeightScale, "solutions");
  // An open list may hold any part of a class.
  if (!job.list.closed) return counts;

  counts.classes = 0;
  int group_order = 1;
  for (const std::uint64_t weight : tally.weight_by_automorphisms) {
    const std::uint64_t classes = exact_quotient(weight, kSymmetries / group_order * kWeightScale, "classes");
    if (classes != 0) counts.automorphisms[group_order] = classes;
    *counts.classes += classes;
    group_order *= 2;
  }
  if (has_vatican(job)) {
    counts.vatican_classes =
        exact_quotient(tally.vatican_weight, Group::keeping_rows().order() * kWeightScale, "Vatican classes");
  }
  if (has_empty_cell(job)) {
    counts.by_empty_cell = spread_over_orbits(tally.weight_by_empty_cell, job.order, kWeightScale);
  }
  return counts;
}

Census::Census(const Problem& problem) : job_(problem.job), verifier_(problem) {
  counts_.classes = 0;
  if (has_empty_cell(job_)) counts_.by_empty_cell.resize(static_cast<std::size_t>(job_.order) * job_.order);
}

void Census::add(ClassKeys::Bytes key) {
  const ClassKeys::Bytes form = ClassKeys::form_in(key);
  const int group_order = ClassKeys::group_in(key).order();
  std::uint64_t members = kSymmetries / group_order;
  if (!job_.list.closed) {
    members = std::ranges::count_if(orbit(to_arrays(form, job_.order)),
                                    [&](const Packing& member) { return verifier_.in_list(member); });
  }
  counts_.solutions += members;
  ++*counts_.classes;
  ++counts_.automorphisms[group_order];
  if (has_vatican(job_)) add_vatican(form);
  if (has_empty_cell(job_)) add_empty_cell(form, members);
}

void Census::add_vatican(ClassKeys::Bytes form) {
  // A class is the union of two classes under the symmetries that keep rows as rows, which may be one.
  for (const Symmetry symmetry : {Symmetry::identity, Symmetry::transpose}) {
    if (!neighbours_differ(form, job_.order, symmetry)) continue;
    const Packing square = image(to_arrays(form, job_.order), symmetry);
    if (is_vatican(superimpose(square))) vatican_.insert(canonical(square, Group::keeping_rows()));
  }
}

void Census::add_empty_cell(ClassKeys::Bytes form, std::uint64_t members) {
  const int order = job_.order;
  for (int row = 0; row < order; ++row) {
    int missing = order * (order + 1) / 2;
    for (std::size_t at = row; at < form.size(); at += order) missing -= form[at];
    if (missing != 0) counts_.by_empty_cell[row * order + missing - 1] += members;
  }
}

Counts Census::counts() const {
  Counts counts = counts_;
  if (has_vatican(job_)) counts.vatican_classes = vatican_.size();
  if (has_empty_cell(job_)) counts.by_empty_cell = spread_over_orbits(counts.by_empty_cell, job_.order, 1);
  return counts;
}

void check_double_count(const Counts& from_classes, const Counts& from_weights) {
  check_equal("the solutions", from_classes.solutions, from_weights.solutions);
  if (!from_weights.classes) return;
  check_equal("the classes", from_classes.classes.value_or(0), *from_weights.classes);
  check_equal("the Vatican classes", from_classes.vatican_classes.value_or(0),
              from_weights.vatican_classes.value_or(0));
  if (from_classes != from_weights) throw CheckError("the two counts differ by group order or by empty cell");
}

}  // namespace costas
