#include "enumerate/lean.hpp"

#include <algorithm>
#include <array>

#include "core/invariant.hpp"

namespace costas::enumerate {

int lean(const Array& array, int rings) {
  COSTAS_ENSURE(rings <= kMostRings);
  std::array<int, kMostRings> of_ring{};
  for (int row = 0; rings > 0 && row < array.order(); ++row) {
    if (array[row] == Array::kNoDot) continue;
    const int rows_away = distance_from_middle(array.order(), row);
    const int columns_away = distance_from_middle(array.order(), array[row]);
    const int ring = std::max(rows_away, columns_away);
    if (ring < rings) of_ring[ring] += rows_away - columns_away;
  }
  const auto* innermost = std::ranges::find_if(of_ring, [](int sum) { return sum != 0; });
  return innermost == of_ring.end() ? 0 : *innermost;
}

}  // namespace costas::enumerate
