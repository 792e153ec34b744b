#include "rounds/symmetric_arrays.hpp"

#include <algorithm>
#include <array>

#include "costas/search/question.hpp"

namespace costas::rounds {
namespace {

using enumerate::LineSet;
using enumerate::only;

/// Row i and column i of a symmetric array are alike, so they count as one line. The search takes the lines
/// from the middle outwards. Each is left empty, or gets a dot on the diagonal, or is paired with a later
/// one.
class SymmetricSearch {
 public:
  SymmetricSearch(const enumerate::Board& board, Random& random, enumerate::Effort& effort)
      : board_(board),
        effort_(effort),
        lines_(enumerate::from_the_middle(board.order, enumerate::first_lines(board.order))),
        partners_(lines_) {
    // A search that is cut short then finds other arrays in each round.
    random.shuffle(partners_);
  }

  std::vector<Array> run() && {
    extend(enumerate::first_lines(board_.order), true, {});
    return std::move(found_);
  }

 private:
  /// For each row difference, the column differences of the vectors between the dots.
  using Vectors = std::array<std::uint64_t, kMaxSearchOrder>;

  /// Returns false if the dot repeats a vector. It is added all the same.
  bool add(Cell dot, Vectors& vectors) {
    std::uint64_t repeated = 0;
    for (const Cell other : dots_) {
      const int across = dot.row > other.row ? dot.column - other.column : other.column - dot.column;
      const std::uint64_t vector = std::uint64_t{1} << (board_.order + across);
      std::uint64_t& known = vectors[std::abs(dot.row - other.row)];
      repeated |= known & vector;
      known |= vector;
    }
    dots_.push_back(dot);
    return repeated == 0;
  }

  void extend(LineSet free_lines, bool may_miss_a_line, const Vectors& vectors) {
    if (free_lines == 0) {
      if (!may_miss_a_line) keep();
      return;
    }
    const int line = *std::ranges::find_if(lines_, [&](int next) { return (free_lines & only(next)) != 0; });
    const LineSet later = free_lines & ~only(line);
    const std::size_t dots_before = dots_.size();
    for (const int partner : partners_) {
      if ((free_lines & board_.open[line] & only(partner)) == 0) continue;
      if (!effort_.spend(1)) return;
      Vectors more = vectors;
      if (add({line, partner}, more) && (partner == line || add({partner, line}, more))) {
        extend(later & ~only(partner), may_miss_a_line, more);
      }
      dots_.resize(dots_before);
    }
    if (may_miss_a_line) extend(later, false, vectors);
  }

  void keep() {
    Array& array = found_.emplace_back(board_.order);
    for (const Cell dot : dots_) array.set(dot.row, dot.column);
  }

  const enumerate::Board& board_;
  enumerate::Effort& effort_;
  std::vector<int> lines_;
  std::vector<int> partners_;
  std::vector<Cell> dots_;
  std::vector<Array> found_;
};

}  // namespace

std::vector<Array> symmetric_arrays(const enumerate::Board& board, Random& random,
                                    enumerate::Effort& effort) {
  std::vector<Array> arrays = SymmetricSearch(board, random, effort).run();
  random.shuffle(arrays);
  return arrays;
}

}  // namespace costas::rounds
