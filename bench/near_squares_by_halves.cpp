// Counts the near Costas latin squares of a small order by a second method, to check `squares N --near`. It
// uses nothing of the program: no enumeration, no exact cover, no rule about missed lines, and no symmetry.
//
// Take a row that does not hold the empty cell. Of the n + 1 arrays of a square, one has its dot in each cell
// of that row, and one has none there. So a square is a choice of one array from each of n + 1 families. All
// disjoint choices from the first half of the families go into a table, by the cells that they cover. Each
// disjoint choice from the other half then looks up the cells that it leaves. The classes follow by
// Burnside's lemma.
//
//   near_squares_by_halves ORDER
#include <algorithm>
#include <bit>
#include <cstdint>
#include <cstdio>
#include <ctime>
#include <numeric>
#include <set>
#include <span>
#include <string>
#include <utility>
#include <vector>

namespace {

/// The cell in row r and column c is bit r * order + c.
using Cells = std::uint64_t;
using Family = std::vector<Cells>;

/// The table of order 7 would take hundreds of gigabytes.
constexpr int kLastOrder = 6;
constexpr int kSymmetries = 8;

struct Grid {
  int order;

  [[nodiscard]] Cells cell(int row, int column) const { return Cells{1} << (row * order + column); }
  [[nodiscard]] Cells whole() const { return (Cells{1} << (order * order)) - 1; }
  [[nodiscard]] Cells row(int number) const { return ((Cells{1} << order) - 1) << (number * order); }

  /// The three bits of a symmetry transpose, reverse the rows, and reverse the columns.
  [[nodiscard]] Cells image(Cells cells, int symmetry) const {
    Cells moved = 0;
    for (; cells != 0; cells &= cells - 1) {
      int r = std::countr_zero(cells) / order;
      int c = std::countr_zero(cells) % order;
      if ((symmetry & 1) != 0) std::swap(r, c);
      moved |= cell((symmetry & 2) != 0 ? order - 1 - r : r, (symmetry & 4) != 0 ? order - 1 - c : c);
    }
    return moved;
  }
};

/// Every permutation, with one dot dropped or none, that has no vector twice.
Family arrays_of(Grid grid, bool with_full_arrays) {
  Family arrays;
  std::vector<int> columns(grid.order);
  std::iota(columns.begin(), columns.end(), 0);
  do {
    for (int dropped = with_full_arrays ? -1 : 0; dropped < grid.order; ++dropped) {
      std::set<std::pair<int, int>> vectors;
      bool distinct = true;
      Cells dots = 0;
      for (int row = 0; row < grid.order; ++row) {
        if (row == dropped) continue;
        dots |= grid.cell(row, columns[row]);
        for (int above = 0; above < row; ++above) {
          if (above != dropped)
            distinct &= vectors.emplace(row - above, columns[row] - columns[above]).second;
        }
      }
      if (distinct) arrays.push_back(dots);
    }
  } while (std::next_permutation(columns.begin(), columns.end()));
  return arrays;
}

/// Calls `visit` with the union of each choice of disjoint arrays, one from each family.
template <class Visit>
void for_each_choice(std::span<const Family> families, Cells covered, const Visit& visit) {
  std::vector<Family> later(families.size() - 1);
  for (const Cells array : families.front()) {
    if (later.empty()) {
      visit(covered | array);
      continue;
    }
    for (std::size_t i = 0; i < later.size(); ++i) {
      later[i].resize(families[i + 1].size());
      std::size_t kept = 0;
      for (const Cells other : families[i + 1]) {
        later[i][kept] = other;
        kept += (other & array) == 0 ? 1 : 0;
      }
      later[i].resize(kept);
    }
    for_each_choice<Visit>(later, covered | array, visit);
  }
}

/// How often each set of cells was entered: a hash table with linear probing, never more than half full.
class Multiset {
 public:
  explicit Multiset(const std::vector<Cells>& sets)
      : bits_(static_cast<int>(std::bit_width(2 * sets.size() + 1))), slots_(std::size_t{1} << bits_) {
    for (const Cells set : sets) {
      Slot& slot = slots_[slot_of(set)];
      slot = {set, slot.count + 1};
    }
  }

  /// The sum of their counts. Their slots are fetched together, since nearly all are far from the cache.
  [[nodiscard]] std::uint64_t count(const std::vector<Cells>& sets) const {
    for (const Cells set : sets) __builtin_prefetch(&slots_[home_of(set)]);
    std::uint64_t sum = 0;
    for (const Cells set : sets) sum += slots_[slot_of(set)].count;
    return sum;
  }

 private:
  struct Slot {
    Cells set = 0;
    std::uint64_t count = 0;
  };

  [[nodiscard]] std::size_t home_of(Cells set) const { return set * 0x9e3779b97f4a7c15 >> (64 - bits_); }
  [[nodiscard]] std::size_t slot_of(Cells set) const {
    std::size_t slot = home_of(set);
    while (slots_[slot].count != 0 && slots_[slot].set != set) slot = (slot + 1) & (slots_.size() - 1);
    return slot;
  }

  int bits_;
  std::vector<Slot> slots_;
};

/// The squares that cover all but `empty`, which is one cell or none. The number of cells decides how many of
/// their n + 1 arrays are full: none or one.
std::uint64_t count_squares(Grid grid, const Family& arrays, Cells empty) {
  const int row = (empty & grid.row(0)) == 0 ? 0 : grid.order - 1;
  std::vector<Family> families(grid.order + 1);
  for (const Cells array : arrays) {
    const Cells dot = array & grid.row(row);
    if ((array & empty) == 0)
      families[dot == 0 ? grid.order : std::countr_zero(dot) % grid.order].push_back(array);
  }
  const std::size_t half = families.size() / 2;

  std::vector<Cells> sets;
  for_each_choice(std::span(families).first(half), 0, [&](Cells covered) { sets.push_back(covered); });
  const Multiset first_halves(sets);

  constexpr std::size_t kLookUpsAtOnce = 256;
  std::uint64_t squares = 0;
  sets.clear();
  for_each_choice(std::span(families).subspan(half), empty, [&](Cells covered) {
    sets.push_back(grid.whole() & ~covered);
    if (sets.size() < kLookUpsAtOnce) return;
    squares += first_halves.count(sets);
    sets.clear();
  });
  return squares + first_halves.count(sets);
}

/// The cells of an array and of its images under the powers of one symmetry.
struct Orbit {
  Cells cells;
  int arrays;
};

std::uint64_t count_unions(std::span<const Orbit> orbits, int arrays_left, int cells_left) {
  if (arrays_left == 0) return cells_left == 0 ? 1 : 0;
  std::uint64_t count = 0;
  std::vector<Orbit> later;
  for (std::size_t i = 0; i < orbits.size(); ++i) {
    if (orbits[i].arrays > arrays_left) continue;
    later.clear();
    for (const Orbit& other : orbits.subspan(i + 1)) {
      if ((other.cells & orbits[i].cells) == 0) later.push_back(other);
    }
    count += count_unions(later, arrays_left - orbits[i].arrays, cells_left - std::popcount(orbits[i].cells));
  }
  return count;
}

/// The squares with this many dots that the symmetry maps onto themselves. Each is a union of orbits.
std::uint64_t count_fixed_squares(Grid grid, const Family& arrays, int dots, int symmetry) {
  std::vector<Orbit> orbits;
  for (const Cells array : arrays) {
    Orbit orbit{array, 1};
    bool keep = true;
    for (Cells moved = grid.image(array, symmetry); moved != array; moved = grid.image(moved, symmetry)) {
      keep = keep && moved > array && (moved & orbit.cells) == 0;
      orbit = {orbit.cells | moved, orbit.arrays + 1};
    }
    if (keep) orbits.push_back(orbit);
  }
  return count_unions(orbits, grid.order + 1, dots);
}

void print_counts(const char* noun, Grid grid, const Family& arrays, int dots, std::uint64_t squares) {
  std::uint64_t fixed = squares;
  for (int symmetry = 1; symmetry < kSymmetries; ++symmetry)
    fixed += count_fixed_squares(grid, arrays, dots, symmetry);
  // A sum that is no multiple of eight shows as a fraction.
  std::printf(" \"%ss\": %s,\n \"%s_classes\": %.15g,\n", noun, std::to_string(squares).c_str(), noun,
              static_cast<double>(fixed) / kSymmetries);
}

}  // namespace

int main(int count, char** arguments) {
  const std::string order = count == 2 ? arguments[1] : "";
  if (order.size() != 1 || order[0] < '2' || order[0] > '0' + kLastOrder) {
    std::fprintf(stderr, "usage: near_squares_by_halves ORDER, which is from 2 to %d\n", kLastOrder);
    return 2;
  }
  const Grid grid{order[0] - '0'};
  const int cells = grid.order * grid.order;

  const Family near = arrays_of(grid, false);
  std::uint64_t squares = 0;
  std::string by_empty_cell;
  for (int cell = 0; cell < cells; ++cell) {
    const std::uint64_t here = count_squares(grid, near, Cells{1} << cell);
    squares += here;
    by_empty_cell += (cell == 0 ? "" : cell % grid.order == 0 ? "], [" : ", ") + std::to_string(here);
  }
  std::printf("{\n \"order\": %d,\n \"command\": \"near_squares_by_halves %d\",\n \"arrays\": %zu,\n",
              grid.order, grid.order, near.size());
  print_counts("square", grid, near, cells - 1, squares);
  std::printf(" \"by_empty_cell\": [[%s]],\n", by_empty_cell.c_str());

  const Family near_and_full = arrays_of(grid, true);
  print_counts("strong_square", grid, near_and_full, cells, count_squares(grid, near_and_full, 0));
  std::printf(" \"cpu_seconds\": %.1f\n}\n", static_cast<double>(std::clock()) / CLOCKS_PER_SEC);
}
