#include "near/symmetric_squares.hpp"

#include <algorithm>
#include <bit>

namespace costas::near {
namespace {

/// Every group of symmetries but the trivial one holds one of these. A square is counted under the first that
/// fixes it.
constexpr std::array kInvolutions = {Symmetry::mirror_columns, Symmetry::mirror_rows, Symmetry::half_turn,
                                     Symmetry::transpose, Symmetry::antitranspose};

/// An array and its image under an involution, which is the same array or a disjoint one.
struct ArrayOrbit {
  Cells array = 0;
  Cells cells = 0;

  [[nodiscard]] int arrays() const { return array == cells ? 1 : 2; }
};

/// The arrays are sorted, and are without their cells of the rim.
std::vector<ArrayOrbit> orbits_among(Grid grid, std::span<const Cells> arrays, Symmetry involution) {
  std::array<Cells, 64> image_of_cell{};
  for (int bit = 0; bit < grid.bits(); ++bit)
    image_of_cell[bit] = grid.image_of(CellSet<1>{{Cells{1} << bit}}, involution).words[0];
  std::vector<ArrayOrbit> orbits;
  for (const Cells array : arrays) {
    Cells image = 0;
    for (Cells rest = array; rest != 0; rest &= rest - 1) image |= image_of_cell[std::countr_zero(rest)];
    if (image == array ||
        (image > array && (image & array) == 0 && std::ranges::binary_search(arrays, image)))
      orbits.push_back({array, array | image});
  }
  return orbits;
}

/// An exact cover of the cells by the orbits of one involution.
class SymmetricCover {
 public:
  SymmetricCover(Grid grid, Symmetry involution, ByAutomorphisms& squares)
      : grid_(grid), involution_(involution), squares_(squares) {}

  void cover(std::span<const ArrayOrbit> candidates, Cells uncovered, int arrays_left) {
    if (uncovered == 0 && arrays_left == 0) record();
    if (uncovered == 0 || arrays_left <= 0) return;
    const Cells cell = uncovered & -uncovered;
    std::vector<ArrayOrbit> branches;
    std::vector<ArrayOrbit> later;
    for (const ArrayOrbit& orbit : candidates) {
      if ((orbit.cells & ~uncovered) == 0) ((orbit.cells & cell) != 0 ? branches : later).push_back(orbit);
    }
    for (const ArrayOrbit& orbit : branches) {
      taken_.push_back(orbit);
      cover(later, uncovered & ~orbit.cells, arrays_left - orbit.arrays());
      taken_.pop_back();
    }
  }

 private:
  void record() {
    Packing square;
    for (const ArrayOrbit& orbit : taken_) {
      square.push_back(grid_.array_of(CellSet<1>{{orbit.array}}));
      if (orbit.arrays() == 2) square.push_back(grid_.array_of(CellSet<1>{{orbit.cells & ~orbit.array}}));
    }
    const Group group = automorphisms(square);
    COSTAS_ENSURE(group.contains(involution_));
    const auto fixes = [&](Symmetry symmetry) { return group.contains(symmetry); };
    if (*std::ranges::find_if(kInvolutions, fixes) == involution_)
      ++squares_[std::countr_zero(static_cast<unsigned>(group.order()))];
  }

  Grid grid_;
  Symmetry involution_;
  ByAutomorphisms& squares_;
  std::vector<ArrayOrbit> taken_;
};

}  // namespace

ByAutomorphisms count_symmetric_squares(Grid grid, std::span<const Cells> arrays, std::optional<Cell> empty) {
  const Cells interior = grid.interior<CellSet<1>>().words[0];
  const Cells covered = interior & ~(empty ? Cells{1} << grid.bit(*empty) : 0);
  std::vector<Cells> dots;
  dots.reserve(arrays.size());
  for (const Cells array : arrays) dots.push_back(array & interior);
  std::ranges::sort(dots);

  ByAutomorphisms squares{};
  for (const Symmetry involution : kInvolutions) {
    if (empty && image(*empty, involution, grid.order()) != *empty) continue;
    SymmetricCover(grid, involution, squares)
        .cover(orbits_among(grid, dots, involution), covered, grid.order() + 1);
  }
  return squares;
}

}  // namespace costas::near
