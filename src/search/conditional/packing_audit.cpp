#include "conditional/packing_audit.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <numeric>
#include <random>

#include "conditional/conditional.hpp"
#include "conditional/piece_tree.hpp"
#include "conditional/reference.hpp"

namespace costas::conditional {
namespace {

constexpr std::size_t kLongestAuditedList = 600;

/// The reference solver takes the arrays in the order given. Returns the solutions, or nothing if the list
/// was too much for it.
std::optional<std::vector<Packing>> compare_on_list(Question question, std::vector<Array> arrays,
                                                    Comparison& comparison) {
  question.goal = Goal::list;
  std::optional<std::vector<Packing>> expected = reference_packings(question, arrays);
  if (!expected) return std::nullopt;

  std::ranges::sort(arrays);
  const Findings findings = solve_whole(*make_packing_search(question, arrays, std::nullopt));
  std::vector<Packing> found;
  for (std::size_t index = 0; index < findings.tally.hits; ++index) {
    found.push_back(stored_solution(findings.solutions, index, question.order, question.size));
  }
  std::ranges::sort(found);
  if (found != *expected) {
    comparison.disagreement = fmt::format("among {} arrays they find different sets of {}: {} against {}",
                                          arrays.size(), question.size, found.size(), expected->size());
  } else if (findings.tally != reference_tally(question, *expected)) {
    comparison.disagreement = fmt::format("they tally the same {} solutions differently", found.size());
  }
  ++comparison.subtrees;
  comparison.solutions += expected->size();
  return expected;
}

/// The pieces of a random path within the unit, as far as it goes.
std::vector<PieceId> random_path(const Pieces& pieces, const Question& question, const UnitDigits& digits,
                                 UnitId unit, std::mt19937_64& random) {
  PieceTree tree(pieces, question);
  PieceNode node = tree.root();
  UnitRange units{unit, unit + 1};
  std::vector<PieceId> path;
  for (int level = 0; node.needed != 0; ++level) {
    std::vector<std::size_t> branches(tree.choose_branches(node));
    std::iota(branches.begin(), branches.end(), 0);
    std::erase_if(branches, [&](std::size_t branch) { return digits.narrow(level, units, branch).empty(); });
    if (branches.empty()) break;
    const std::size_t branch = branches[random() % branches.size()];
    path.push_back(node.candidates[branch]);
    units = digits.narrow(level, units, branch);
    PieceNode child;
    tree.make_child(node, branch, child);
    node = std::move(child);
  }
  return path;
}

/// Drops each orbit with a chance of a half.
void thin_out(std::vector<Array>& arrays, Group group, std::mt19937_64& random) {
  std::map<Array, bool> is_dropped;
  std::erase_if(arrays, [&](const Array& array) {
    return is_dropped.try_emplace(canonical(array, group), random() % 2 == 0).first->second;
  });
}

/// Arrays to be taken, and others of the list that are disjoint from them.
struct ShortList {
  Packing taken;
  std::vector<Array> others;

  /// The reference solver is far quicker if the arrays that fit everything come last.
  [[nodiscard]] std::vector<Array> arrays() const {
    std::vector<Array> all = others;
    all.insert(all.end(), taken.begin(), taken.end());
    return all;
  }
};

/// Follows the path until few arrays are left. It draws on the whole list and not on the pieces, so that an
/// array which was wrongly left out of them is missed in the comparison.
ShortList list_along(std::span<const PieceId> path, const Pieces& pieces) {
  ShortList list;
  std::vector<std::uint32_t> places(pieces.listed_arrays());
  std::iota(places.begin(), places.end(), 0);
  for (; !path.empty() && places.size() > kLongestAuditedList; path = path.subspan(1)) {
    for (const std::uint32_t member : pieces.members(path.front())) {
      list.taken.push_back(pieces.array_at(member));
      const ArrayBytes taken = pieces.bytes_at(member);
      std::erase_if(places, [&](std::uint32_t place) {
        const auto differs = [](std::uint8_t one, std::uint8_t other) { return one == 0 || one != other; };
        return !std::equal(taken, taken + pieces.order(), pieces.bytes_at(place), differs);
      });
    }
  }
  for (const std::uint32_t place : places) list.others.push_back(pieces.array_at(place));
  return list;
}

std::vector<Array> all_arrays_for(const Question& question) {
  const enumerate::LineSet rows = enumerate::first_lines(question.order);
  const auto with_rows = [&](enumerate::LineSet some) {
    return reference_arrays(Array(question.order), some, Group::trivial());
  };
  std::vector<Array> arrays =
      question.subject == Subject::near_squares ? std::vector<Array>() : with_rows(rows);
  for (int row = 0; row < question.order && question.subject != Subject::packings; ++row) {
    for (Array& array : with_rows(rows & ~enumerate::only(row))) arrays.push_back(std::move(array));
  }
  return arrays;
}

}  // namespace

void compare_in_unit(const Pieces& pieces, const Question& question, const UnitDigits& digits, UnitId unit,
                     std::uint64_t seed, Comparison& comparison) {
  std::mt19937_64 random(seed);
  ShortList list = list_along(random_path(pieces, question, digits, unit, random), pieces);
  while (list.others.size() > kLongestAuditedList)
    thin_out(list.others, question.conditions.fixed_by, random);
  Question asked = question;
  while (asked.size > 0) {
    const auto solutions = compare_on_list(asked, list.arrays(), comparison);
    if (!solutions) {
      if (list.others.empty()) return;
      thin_out(list.others, question.conditions.fixed_by, random);
    } else if (solutions->empty() && question.subject == Subject::packings) {
      // Far larger sizes are refuted at once by both, and show nothing.
      constexpr int kMostBeyondTheTaken = 8;
      asked.size = std::min<int>(asked.size - 1, std::ssize(list.taken) + kMostBeyondTheTaken);
    } else {
      return;
    }
  }
}

void compare_small_question(const Question& question, std::uint64_t seed, Comparison& comparison) {
  const bool is_near = question.subject != Subject::packings;
  Question small = question;
  small.order = is_near ? 3 : 5;
  small.size = 4;
  small.conditions.containing = {};
  const std::vector<Array> arrays = all_arrays_for(small);
  const auto solutions = compare_on_list(small, arrays, comparison);
  if (!solutions || solutions->empty()) return;

  std::mt19937_64 random(seed);
  const Square solution = superimpose((*solutions)[random() % solutions->size()]);
  small.conditions.containing = Square(small.order);
  for (int draw = 0; draw < small.order; ++draw) {
    const auto cell = static_cast<int>(random() % (static_cast<std::uint64_t>(small.order) * small.order));
    const Cell at{cell / small.order, cell % small.order};
    small.conditions.containing[at] = solution[at];
  }
  (void)compare_on_list(small, arrays, comparison);
}

}  // namespace costas::conditional
