#include "conditional/hit_recorder.hpp"

#include <algorithm>
#include <bit>
#include <cstring>
#include <map>

#include "conditional/conditional.hpp"
#include "core/invariant.hpp"

namespace costas::conditional {
namespace {

/// The mask of the symmetries g h g⁻¹, for h in the group.
std::uint8_t conjugate(Group group, Symmetry g) {
  // No symmetry but the identity fixes this cell, so its image tells the symmetries apart.
  constexpr int kOrder = 4;
  constexpr Cell kCell{0, 1};
  std::uint8_t mask = 0;
  for (const Symmetry h : group.elements()) {
    for (const Symmetry s : Group::dihedral().elements()) {
      if (image(image(kCell, g, kOrder), s, kOrder) == image(image(kCell, h, kOrder), g, kOrder)) {
        mask |= 1U << static_cast<int>(s);
      }
    }
  }
  return mask;
}

/// The hit's share of its class under a group. Each member of that class is seen in as many of the group's
/// views as the hit has automorphisms in the group.
std::uint64_t share_of_class(std::uint64_t weight, Group group, unsigned automorphisms,
                             unsigned views_that_meet) {
  return weight * std::popcount(automorphisms & group.mask()) / std::popcount(views_that_meet & group.mask());
}

}  // namespace

HitRecorder::HitRecorder(const Question& question)
    : question_(question), square_(static_cast<std::size_t>(question.order) * question.order) {
  const int order = question.order;
  const Square& given = question.conditions.containing;
  std::map<int, std::vector<CellIndex>> cells_by_symbol;
  for (int index = 0; index < order * order; ++index) {
    const Cell cell{index / order, index % order};
    if (given.order() != 0 && given[cell] != Square::kEmpty) cells_by_symbol[given[cell]].push_back(index);
    for (int g = 0; g < kSymmetries; ++g) {
      const Cell source = image(cell, static_cast<Symmetry>(g), order);
      views_[g].source.push_back(source.row * order + source.column);
    }
  }
  for (auto& [symbol, cells] : cells_by_symbol) given_.push_back(std::move(cells));
  for (int g = 0; g < kSymmetries; ++g) {
    views_[g].required_automorphisms = conjugate(question.conditions.fixed_by, static_cast<Symmetry>(g));
  }
}

bool HitRecorder::record(std::span<const ArrayBytes> hit, std::uint64_t weight, Findings& findings) {
  draw(hit);
  unsigned automorphisms = 1;
  for (int g = 1; g < kSymmetries; ++g) automorphisms |= is_automorphism(views_[g], hit) ? 1U << g : 0;
  unsigned views_that_meet = 0;
  for (int g = 0; g < kSymmetries; ++g) {
    const View& view = views_[g];
    if ((view.required_automorphisms & ~automorphisms) == 0 && contains_the_given_square(view)) {
      views_that_meet |= 1U << g;
    }
  }
  COSTAS_ENSURE(std::ssize(hit) == question_.size && (views_that_meet & 1) != 0);

  Tally& tally = findings.tally;
  const auto group_order = static_cast<unsigned>(std::popcount(automorphisms));
  tally.add_hit(weight, static_cast<int>(group_order));
  tally.sums.resize(kVaticanSum + 1);
  tally.sums[std::countr_zero(group_order)] +=
      share_of_class(weight, Group::dihedral(), automorphisms, views_that_meet);
  if (question_.subject == Subject::packings && question_.size == question_.order && is_vatican_square()) {
    tally.sums[kVaticanSum] += share_of_class(weight, Group::keeping_rows(), automorphisms, views_that_meet);
  }
  if (question_.subject == Subject::near_squares) {
    tally.weight_by_empty_cell.resize(square_.size());
    tally.weight_by_empty_cell.at(std::ranges::find(square_, 0) - square_.begin()) += weight;
  }
  if (question_.goal != Goal::count) store(hit, findings);
  return question_.goal != Goal::first;
}

void HitRecorder::draw(std::span<const ArrayBytes> hit) {
  const int order = question_.order;
  std::uint8_t* const square = square_.data();
  std::ranges::fill(square_, 0);
  std::uint8_t number = 0;
  for (const ArrayBytes array : hit) {
    ++number;
    for (int row = 0; row < order; ++row) {
      if (array[row] != 0) square[row * order + array[row] - 1] = number;
    }
  }
}

// If the image of each array lies within one array, then the filled cells are mapped onto themselves. So
// every array is reached, by just one array, and is its whole image.
bool HitRecorder::is_automorphism(const View& view, std::span<const ArrayBytes> hit) const {
  const int order = question_.order;
  for (const ArrayBytes array : hit) {
    std::uint8_t target = 0;
    for (int row = 0; row < order; ++row) {
      if (array[row] == 0) continue;
      const std::uint8_t number = square_[view.source[row * order + array[row] - 1]];
      if (number == 0 || (target != 0 && number != target)) return false;
      target = number;
    }
  }
  return true;
}

bool HitRecorder::contains_the_given_square(const View& view) const {
  std::uint64_t claimed = 1;  // Bit 0 stands for an empty cell, which no symbol may have.
  for (const std::vector<CellIndex>& cells : given_) {
    const std::uint8_t number = square_[view.source[cells.front()]];
    if ((claimed >> number & 1) != 0) return false;
    claimed |= std::uint64_t{1} << number;
    for (const CellIndex cell : cells) {
      if (square_[view.source[cell]] != number) return false;
    }
  }
  return true;
}

bool HitRecorder::is_vatican_square() const {
  const int order = question_.order;
  for (int distance = 1; distance < order; ++distance) {
    std::array<std::uint64_t, kMaxSearchOrder + 1> followers{};
    for (int row = 0; row < order; ++row) {
      for (int cell = row * order; cell + distance < (row + 1) * order; ++cell) {
        const std::uint64_t follower = std::uint64_t{1} << square_[cell + distance];
        if ((followers[square_[cell]] & follower) != 0) return false;
        followers[square_[cell]] |= follower;
      }
    }
  }
  return true;
}

void HitRecorder::store(std::span<const ArrayBytes> hit, Findings& findings) {
  const std::size_t order = question_.order;
  sorted_.assign(hit.begin(), hit.end());
  std::ranges::sort(sorted_, [&](ArrayBytes a, ArrayBytes b) { return std::memcmp(a, b, order) < 0; });
  for (const ArrayBytes array : sorted_)
    findings.solutions.insert(findings.solutions.end(), array, array + order);
}

}  // namespace costas::conditional
