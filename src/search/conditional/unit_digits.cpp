#include "conditional/unit_digits.hpp"

#include <utility>

#include "costas/core/errors.hpp"
#include "split_version.hpp"

namespace costas::conditional {
namespace {

constexpr std::uint32_t kSplitVersion = 1;
constexpr const char* kMisfit = "the stored split does not fit this search";

}  // namespace

UnitDigits::UnitDigits(std::span<const std::uint32_t> moduli)
    : moduli_(moduli.begin(), moduli.end()), units_under_(moduli.size()) {
  for (int level = levels() - 1; level >= 0; --level) {
    const UnitId below = units_under(level + 1);
    if (moduli_[level] == 0 || moduli_[level] > kMostUnits / below) throw InputError(kMisfit);
    units_under_[level] = moduli_[level] * below;
  }
}

const Split& readable(const Split& stored) {
  if (!is_readable(stored, kSplitVersion)) throw InputError(kMisfit);
  return stored;
}

Split split_with(std::vector<std::uint32_t> moduli, std::uint64_t units_per_block) {
  return {kSplitVersion, units_per_block, std::move(moduli)};
}

}  // namespace costas::conditional
