// Enters the hits of a conditional search in its findings, with their automorphisms and their shares of a
// class.
//
// It draws each hit as a square, and looks at that square through each symmetry. Nearly every such test fails
// within two or three cells, so no image is ever made.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "costas/search/findings.hpp"
#include "costas/search/question.hpp"

namespace costas::conditional {

/// An array as Findings::solutions has it: a byte for each row, with columns from 1 and 0 for an empty row.
using ArrayBytes = const std::uint8_t*;

class HitRecorder {
 public:
  explicit HitRecorder(const Question& question);

  /// The hit meets the conditions. Returns whether the search should go on.
  bool record(std::span<const ArrayBytes> hit, std::uint64_t weight, Findings& findings);

 private:
  static constexpr int kSymmetries = Group::dihedral().order();
  using CellIndex = std::uint16_t;

  /// The square as seen through one symmetry g, which is its image under the inverse of g.
  struct View {
    /// For each cell, its image under g.
    std::vector<CellIndex> source;
    /// The automorphisms that the hit must have, if the view is to be fixed as the conditions ask.
    std::uint8_t required_automorphisms = 0;
  };

  void draw(std::span<const ArrayBytes> hit);
  [[nodiscard]] bool is_automorphism(const View& view, std::span<const ArrayBytes> hit) const;
  [[nodiscard]] bool contains_the_given_square(const View& view) const;
  [[nodiscard]] bool is_vatican_square() const;
  void store(std::span<const ArrayBytes> hit, Findings& findings);

  const Question& question_;
  std::array<View, kSymmetries> views_;
  /// The cells of each symbol of the given square.
  std::vector<std::vector<CellIndex>> given_;
  /// The hit: for each cell the number of its array from 1, or 0.
  std::vector<std::uint8_t> square_;
  std::vector<ArrayBytes> sorted_;
};

}  // namespace costas::conditional
