// The canonical form and the automorphisms of core/symmetry.hpp, worked out on stored bytes and without
// allocating, because the merger may need them ten million times.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "costas/core/conditions.hpp"
#include "costas/core/symmetry.hpp"

namespace costas {

inline constexpr int kSymmetries = Group::dihedral().order();

/// The symmetry that, done after `first`, gives `second`.
[[nodiscard]] int step_between(Symmetry first, Symmetry second);

/// Follows a search for the least image of a solution, and so learns that image's automorphisms.
class LeastImage {
 public:
  [[nodiscard]] bool is_known() const { return automorphisms_ != 0; }
  /// The image under this symmetry is less than all before it.
  void replace_by(Symmetry symmetry) {
    least_ = symmetry;
    automorphisms_ = 1U << static_cast<unsigned>(Symmetry::identity);
  }
  /// This symmetry gives the least image again, so what leads from the one to the other fixes that image.
  void tie_with(Symmetry symmetry) { automorphisms_ |= 1U << step_between(least_, symmetry); }
  /// As the mask of a Group.
  [[nodiscard]] std::uint8_t automorphisms() const { return automorphisms_; }

 private:
  Symmetry least_ = Symmetry::identity;
  std::uint8_t automorphisms_ = 0;
};

class ClassKeys {
 public:
  using Bytes = std::span<const std::uint8_t>;

  /// Under conditions the form is the least image that meets them, so that it is itself a solution.
  ClassKeys(int order, int size, Conditions conditions = {});

  [[nodiscard]] std::size_t width() const { return key_.size(); }

  /// The canonical form, and then one byte with the mask of that form's automorphisms. It lasts until the
  /// next call. The solution must have been verified.
  [[nodiscard]] Bytes key_of(Bytes solution);

  [[nodiscard]] static Bytes form_in(Bytes key) { return key.first(key.size() - 1); }
  [[nodiscard]] static Group group_in(Bytes key) { return Group(key.back()); }

 private:
  /// A mask that holds every symmetry whose image may be the least.
  [[nodiscard]] unsigned symmetries_with_least_first_array(Bytes solution);
  /// Leaves the sorted image in `image_`.
  void make_image(Bytes solution, Symmetry symmetry);

  int order_;
  int size_;
  Conditions conditions_;
  std::vector<std::uint8_t> unsorted_;
  std::vector<const std::uint8_t*> arrays_;
  std::vector<std::uint8_t> image_;
  std::vector<std::uint8_t> key_;
};

}  // namespace costas
