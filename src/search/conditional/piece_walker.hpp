// Walks the part of a tree of pieces that some units hold.
#pragma once

#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "conditional/piece_tree.hpp"
#include "conditional/unit_digits.hpp"
#include "enumerate/effort.hpp"
#include "packing/explorer.hpp"

namespace costas::conditional {

/// Below this many candidates, setting up the vector kernel costs more than it saves.
inline constexpr std::size_t kFewestForTheVectorKernel = 48;

class PieceWalker {
 public:
  /// Takes the pieces of a solution, and says whether to go on.
  using Visitor = std::function<bool(std::span<const PieceId>)>;

  /// `table` may be null. If not, it has the one array of each piece, and the nodes at which the conditions
  /// have no more to say go to the vector kernel of the ordinary packing search.
  PieceWalker(const Pieces& pieces, const Question& question, const UnitDigits& digits,
              const packing::ArrayTable* table);

  /// Returns false if the visitor or the effort ended the walk. The effort must have a stop flag. A step is a
  /// test of one candidate.
  bool walk(UnitRange units, const Visitor& visit, enumerate::Effort& effort);

 private:
  bool visit_node(int level, UnitRange units);
  bool visit_branches(int level, std::size_t branches, UnitRange units);
  bool search_as_ordinary_packings(const PieceNode& node);

  PieceTree tree_;
  const UnitDigits& digits_;
  const packing::ArrayTable* table_;
  std::optional<packing::Explorer> explorer_;
  /// The nodes of the current path. The root is kept from one walk to the next, with its branches.
  std::vector<PieceNode> nodes_;
  std::size_t branches_of_root_;
  std::vector<PieceId> chosen_;
  const Visitor* visit_ = nullptr;
  enumerate::Effort* effort_ = nullptr;
};

}  // namespace costas::conditional
