#pragma once

#include <string_view>

namespace costas {

/// The text of catalogues/NN.txt, which the build embeds; empty if the order has none.
[[nodiscard]] std::string_view built_in_text(int order);

}  // namespace costas
