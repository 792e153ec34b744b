#include "count/audit.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <random>

#include "count/count_search.hpp"
#include "count/planning.hpp"
#include "count/reference.hpp"
#include "packing/planting.hpp"

namespace costas::count {
namespace {

/// How many candidates the reference counter may look at for one comparison.
constexpr std::uint64_t kSubtreeBudget = 10'000'000;
constexpr std::uint64_t kListBudget = 500'000;
/// Larger subtrees are past that budget.
constexpr std::size_t kMostCandidates = 700;
constexpr std::size_t kMostSampledPieces = 24;

/// Compares the two on the packings of `least` to `most` of these pieces, none of which may be short. Returns
/// false if they are too many for the reference counter.
bool compare_counts(const List& list, const Pieces& pieces, const std::vector<PieceId>& candidates,
                    Wanted wanted, Comparison& comparison) {
  std::vector<Packing> orbits;
  orbits.reserve(candidates.size());
  for (const PieceId id : candidates) {
    orbits.push_back(orbit(list.table().array(pieces.first_array(id)), pieces.group()));
  }
  const auto expected = reference_counts(orbits, wanted.least, wanted.most, kSubtreeBudget);
  if (!expected) return false;

  const std::unique_ptr<Kernel> kernel = make_kernel();
  kernel->load(pieces, candidates);
  std::vector<Word> all(candidates.size() / kWordBits + 1);
  for (std::size_t i = 0; i < candidates.size(); ++i) all[i / kWordBits] |= Word{1} << (i % kWordBits);
  ByPieces counts{};
  const int words = static_cast<int>((candidates.size() + kWordBits - 1) / kWordBits);
  kernel->count({all.data(), 0, words}, wanted, counts, StopFlag(false));
  ++comparison.subtrees;
  for (int size = std::max(wanted.least, 0); size <= wanted.most; ++size) {
    comparison.solutions += (*expected)[size];
    if (counts[size] == (*expected)[size]) continue;
    comparison.disagreement =
        fmt::format("{} packings of {} among {} candidates, against {}", to_string(counts[size]), size,
                    candidates.size(), (*expected)[size]);
  }
  return true;
}

/// Compares a whole count of the closure of these arrays, with its roots, weights and classes. Returns false
/// if the packings are too many for the reference counter.
bool compare_totals(const Question& question, std::span<const Array> some, Comparison& comparison) {
  const std::vector<Array> arrays = closure(some);
  const auto expected = reference_totals(arrays, question.least_size, question.size, kListBudget);
  if (!expected) return false;

  auto list = std::make_unique<const List>(question, arrays);
  const Split split = plan_walk(*list);
  const Tally tally = solve_whole(*make_walk(std::move(list), split)).tally;
  ++comparison.subtrees;
  for (const SizeTotal& total : *expected) comparison.solutions += static_cast<std::uint64_t>(total.packings);
  try {
    if (size_totals(question, tally) == *expected) return true;
    comparison.disagreement = fmt::format("the totals of a list of {} arrays differ", arrays.size());
  } catch (const CheckError& error) {
    comparison.disagreement = error.what();
  }
  return true;
}

/// Goes down from the unit by random steps until the subtree is small enough to compare. Returns the first
/// arrays of the pieces that it took, and then those of the subtree's candidates in a random order.
Packing compare_subtree(const Tree& tree, UnitId unit, std::mt19937_64& random, Comparison& comparison) {
  const List& list = tree.list();
  const Part& part = tree.part_of(unit);
  const Pieces& pieces = *part.pieces;
  const Candidates all = tree.candidates_of(part);
  std::vector<PieceId> candidates(all.ids.begin() + all.special, all.ids.end());
  const int length = pieces.group().order();
  const int taken = part.root ? 1 : 0;
  Wanted wanted{(list.question().least_size - taken) / length,
                (greatest_size(list.question()) - taken) / length};
  wanted.least = std::min(wanted.least, wanted.most);

  Packing met;
  if (part.root) met.push_back(list.table().array(*part.root));
  std::size_t position = part.share_of(unit)[0].index;
  while (candidates.size() > kMostCandidates ||
         !compare_counts(list, pieces, candidates, wanted, comparison)) {
    if (wanted.most <= 2) {
      std::ranges::shuffle(candidates, random);
      candidates.resize(candidates.size() / 2);
      continue;
    }
    const PieceId piece = candidates[position % candidates.size()];
    met.push_back(list.table().array(pieces.first_array(piece)));
    candidates = pieces.disjoint_from(piece, candidates);
    wanted = wanted.after_one();
    position = random();
  }
  // A subtree seldom holds a packing that is near the greatest, so smaller ones are compared as well.
  while (comparison.solutions == 0 && wanted.least > 0) {
    --wanted.least;
    if (!compare_counts(list, pieces, candidates, wanted, comparison)) break;
  }

  std::ranges::shuffle(candidates, random);
  for (const PieceId id : candidates) met.push_back(list.table().array(pieces.first_array(id)));
  return met;
}

}  // namespace

Comparison audit_unit(const Tree& tree, UnitId unit, std::uint64_t seed) {
  std::mt19937_64 random(seed);
  Comparison comparison;
  Packing sample = compare_subtree(tree, unit, random, comparison);

  Question question = tree.list().question();
  question.size = greatest_size(question);
  question.least_size = std::min(question.least_size, question.size);
  // A made-up packing gives the two something to agree on at the least size.
  const Packing planted = packing::random_completion(question.order, {}, question.least_size, random);
  for (std::size_t count = std::min(sample.size(), kMostSampledPieces);; count /= 2) {
    sample.resize(count);
    sample.insert(sample.end(), planted.begin(), planted.end());
    if (compare_totals(question, sample, comparison) || count == 0) return comparison;
  }
}

Comparison check_kernel(int order) {
  std::mt19937_64 random(order);
  Packing some;
  for (int i = 0; i < 4; ++i) {
    const Packing packing = packing::random_completion(order, {}, std::min(order, 3), random);
    some.insert(some.end(), packing.begin(), packing.end());
  }
  Comparison comparison;
  const Question question{Subject::packing_counts, order, order, Group::dihedral(), Goal::count_by_size, 1};
  while (!compare_totals(question, some, comparison)) some.pop_back();
  return comparison;
}

}  // namespace costas::count
