// A list with a fixed room. Unlike std::vector, it can be part of a constant that the compiler works out.
#pragma once

#include <array>
#include <cstddef>

#include "core/invariant.hpp"

namespace costas::enumerate {

template <class Item, std::size_t kRoom>
class ShortList {
 public:
  constexpr void push_back(const Item& item) {
    COSTAS_ENSURE(size_ < kRoom);
    items_[size_++] = item;
  }
  [[nodiscard]] constexpr int size() const { return static_cast<int>(size_); }
  [[nodiscard]] constexpr const Item& operator[](int place) const { return items_[place]; }
  [[nodiscard]] constexpr const Item* begin() const { return items_.data(); }
  [[nodiscard]] constexpr const Item* end() const { return items_.data() + size_; }

  friend constexpr bool operator==(const ShortList&, const ShortList&) = default;

 private:
  std::array<Item, kRoom> items_{};
  std::size_t size_ = 0;
};

}  // namespace costas::enumerate
