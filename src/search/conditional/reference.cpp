#include "conditional/reference.hpp"

#include <algorithm>
#include <bit>
#include <set>

#include "conditional/conditional.hpp"
#include "core/condition_checks.hpp"
#include "core/full.hpp"

namespace costas::conditional {
namespace {

/// Returns false if an image of the cell is outside the rows, or shares a line with another dot.
bool add_images(Cell cell, Group group, enumerate::LineSet rows, Array& array) {
  for (const Symmetry symmetry : group.elements()) {
    const Cell dot = image(cell, symmetry, array.order());
    if (array[dot.row] == dot.column) continue;
    if (array[dot.row] != Array::kNoDot || (rows & enumerate::only(dot.row)) == 0) return false;
    for (int row = 0; row < array.order(); ++row) {
      if (array[row] == dot.column) return false;
    }
    array.set(dot.row, dot.column);
  }
  return true;
}

void fill_rows_from(int row, const Array& array, enumerate::LineSet rows, Group group,
                    std::vector<Array>& found) {
  if (row == array.order()) return found.push_back(array);
  if (array[row] != Array::kNoDot || (rows & enumerate::only(row)) == 0) {
    return fill_rows_from(row + 1, array, rows, group, found);
  }
  for (int column = 0; column < array.order(); ++column) {
    Array longer = array;
    if (add_images({row, column}, group, rows, longer) && !enumerate::repeats_a_vector(longer)) {
      fill_rows_from(row + 1, longer, rows, group, found);
    }
  }
}

/// Tries every set of disjoint orbits that has the right number of arrays, and only then looks at the
/// conditions.
class PlainPacker {
 public:
  PlainPacker(const Question& question, std::span<const Array> arrays) : question_(question) {
    const std::set<Array> listed(arrays.begin(), arrays.end());
    for (const Array& array : arrays) {
      Packing images = orbit(array, question.conditions.fixed_by);
      const bool is_listed =
          std::ranges::all_of(images, [&](const Array& member) { return listed.contains(member); });
      if (images.front() == array && is_listed && !overlap_fault(images))
        orbits_.push_back(std::move(images));
    }
  }

  std::optional<std::vector<Packing>> run() {
    std::vector<const Packing*> all;
    for (const Packing& orbit : orbits_) all.push_back(&orbit);
    extend(all);
    if (work_left_ < 0) return std::nullopt;
    std::ranges::sort(found_);
    return found_;
  }

 private:
  /// In comparisons of two orbits: a few tenths of a second.
  static constexpr std::int64_t kMostWork = 10'000'000;
  static constexpr std::int64_t kWorkOfATest = 200;

  static bool are_disjoint(const Packing& first, const Packing& second) {
    return std::ranges::all_of(first, [&](const Array& one) {
      return std::ranges::all_of(second, [&](const Array& other) { return disjoint(one, other); });
    });
  }

  void extend(std::span<const Packing* const> candidates) {
    if (std::ssize(chosen_) == question_.size) return test_the_chosen();
    std::ptrdiff_t available = 0;
    for (const Packing* const orbit : candidates) available += std::ssize(*orbit);
    while (std::ssize(chosen_) < question_.size && std::ssize(chosen_) + available >= question_.size &&
           work_left_ >= 0) {
      const Packing& orbit = *candidates.front();
      candidates = candidates.subspan(1);
      available -= std::ssize(orbit);
      work_left_ -= std::ssize(candidates) + 1;
      std::vector<const Packing*> rest;
      for (const Packing* const other : candidates) {
        if (are_disjoint(orbit, *other)) rest.push_back(other);
      }
      chosen_.insert(chosen_.end(), orbit.begin(), orbit.end());
      extend(rest);
      chosen_.resize(chosen_.size() - orbit.size());
    }
  }

  void test_the_chosen() {
    work_left_ -= kWorkOfATest;
    if (question_.subject == Subject::strong_squares && std::ranges::count_if(chosen_, is_full) != 1) return;
    if (!meets(chosen_, question_.conditions)) return;
    work_left_ -= 4 * kWorkOfATest;  // The caller will want its images.
    std::ranges::sort(found_.emplace_back(chosen_));
  }

  const Question& question_;
  std::vector<Packing> orbits_;
  Packing chosen_;
  std::vector<Packing> found_;
  std::int64_t work_left_ = kMostWork;
};

}  // namespace

std::vector<Array> reference_arrays(const Array& start, enumerate::LineSet rows, Group group) {
  std::vector<Array> found;
  fill_rows_from(0, start, rows, group, found);
  std::ranges::sort(found);
  return found;
}

std::optional<std::vector<Packing>> reference_packings(const Question& question,
                                                       std::span<const Array> arrays) {
  return PlainPacker(question, arrays).run();
}

Tally reference_tally(const Question& question, std::span<const Packing> solutions) {
  const int order = question.order;
  Tally tally;
  for (const Packing& solution : solutions) {
    const auto share_under = [&](Group group) {
      return kWeightScale / images_that_meet(solution, question.conditions, group).size();
    };
    const int group_order = automorphisms(solution).order();
    tally.add_hit(kWeightScale, group_order);
    tally.sums.resize(kVaticanSum + 1);
    tally.sums[std::countr_zero(static_cast<unsigned>(group_order))] += share_under(Group::dihedral());
    if (question.subject == Subject::packings && is_vatican(superimpose(solution))) {
      tally.sums[kVaticanSum] += share_under(Group::keeping_rows());
    }
    if (question.subject == Subject::near_squares) {
      const Cell empty = superimpose(solution).empty_cells().at(0);
      tally.weight_by_empty_cell.resize(static_cast<std::size_t>(order) * order);
      tally.weight_by_empty_cell[empty.row * order + empty.column] += kWeightScale;
    }
  }
  return tally;
}

}  // namespace costas::conditional
