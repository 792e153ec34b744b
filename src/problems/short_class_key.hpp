// Class keys that name each array by its place in the problem's list. They sort as those of class_key.hpp do,
// since the list is sorted. But they are several times shorter, and an image takes one look-up for each
// array.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "costas/problems/job.hpp"
#include "problems/class_key.hpp"

namespace costas {

class ShortClassKeys {
 public:
  using Bytes = ClassKeys::Bytes;
  using Place = std::uint32_t;

  /// Whether every image of a solution is a solution, made of arrays of the list.
  [[nodiscard]] static bool suit(const Problem& problem);

  /// For solutions of `size` arrays. The problem must outlive it.
  ShortClassKeys(const Problem& problem, int size);

  [[nodiscard]] std::size_t width() const { return short_key_.size(); }

  /// The places of the canonical form's arrays, and then the mask of its automorphisms. It lasts until the
  /// next call.
  [[nodiscard]] Bytes key_of(std::span<const Place> solution);

  /// What ClassKeys gives for the same class. It lasts until the next call.
  [[nodiscard]] Bytes in_full(Bytes short_key);

 private:
  /// The place of an array's image under each symmetry.
  using Images = std::array<Place, kSymmetries>;

  [[nodiscard]] const Images& images_of(Place place);
  /// A mask that holds every symmetry whose image may be the least.
  [[nodiscard]] unsigned symmetries_with_least_first_array(std::span<const Place> solution);

  const std::vector<Array>& list_;
  std::size_t order_;
  /// Each is worked out at its first use, since a few solutions may come from a long list.
  std::vector<Images> images_;
  std::vector<Place> image_;
  std::vector<Place> least_;
  std::vector<std::uint8_t> short_key_;
  std::vector<std::uint8_t> full_key_;
  /// The arrays of `full_key_`. Keys are expanded in order, so most of them stay from one to the next.
  std::vector<Place> expanded_;
};

}  // namespace costas
