// The tree of a search for disjoint pieces.
//
// The branches of a node are some of its candidates, such that every solution below it has at least one of
// them. Each branch takes its piece and drops those of the branches before it, so a solution lies below
// exactly one.
//
// Units are numbered by these branches. So the order of the pieces and the choice of the branches belong to
// the meaning of a stored split, and may change only with its version.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "conditional/pieces.hpp"

namespace costas::conditional {

struct PieceNode {
  /// The first `count` are the pieces that may still be taken.
  std::vector<PieceId> candidates;
  std::size_t count = 0;
  /// The arrays that are still to be chosen.
  int needed = 0;
  ItemSet used{};
  /// The row and the column of a near square's empty cell, which two arrays may miss, until one has done so.
  ItemSet usable_twice{};
};

/// It has scratch memory, so each thread needs its own.
class PieceTree {
 public:
  PieceTree(const Pieces& pieces, const Question& question);

  [[nodiscard]] PieceNode root() const;
  /// Moves the branches to the front of the candidates, and returns their number. The node still needs
  /// arrays.
  [[nodiscard]] std::size_t choose_branches(PieceNode& node);
  void make_child(const PieceNode& node, std::size_t branch, PieceNode& child) const;

  [[nodiscard]] bool is_solution(const PieceNode& node) const {
    return node.needed == 0 && covers_required(node);
  }
  /// Whether the pieces are single Costas arrays, and any `needed` disjoint candidates complete a solution.
  /// The conditions then have no more to say.
  [[nodiscard]] bool is_ordinary(const PieceNode& node) const {
    return has_single_arrays_ && (fills_the_square_ || covers_required(node));
  }

 private:
  /// Candidates of which every solution has one: those that use one of some items, or those below some size.
  struct Choice {
    std::size_t branches = 0;
    std::vector<std::uint16_t> items;
    int below_size = 0;
  };
  /// The items of the cells of a row or column.
  using Line = std::vector<std::uint16_t>;

  [[nodiscard]] bool covers_required(const PieceNode& node) const;
  void count_users(const PieceNode& node);
  void choose_a_required_item(const PieceNode& node);
  /// Returns false if some line has too few cells that a candidate covers.
  [[nodiscard]] bool find_tightest_lines(int needed);
  void choose_cells_of_a_line(int needed);
  void move_branches_to_the_front(PieceNode& node);

  const Pieces& pieces_;
  int size_;
  bool fills_the_square_;
  bool has_empty_cell_;
  bool has_single_arrays_;
  bool has_too_many_symbols_;
  /// The items that every solution uses.
  ItemSet required_;
  /// One line of each orbit of lines.
  std::vector<Line> lines_;

  /// For each item, the number of the node's candidates that use it.
  std::vector<std::uint32_t> users_;
  std::vector<const Line*> tightest_lines_;
  Choice choice_;
  std::vector<PieceId> set_aside_;
};

}  // namespace costas::conditional
