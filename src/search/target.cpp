#include "costas/search/target.hpp"

#include <hwy/targets.h>

#include <array>

#include "core/invariant.hpp"
#include "costas/core/errors.hpp"
#include "target_name.hpp"

namespace costas {
namespace {

struct Target {
  std::string_view name;
  std::int64_t bits;
};

/// Best first, which is the order in which Highway prefers them.
constexpr std::array<Target, 5> kTargets = {{{"avx512", HWY_AVX3_DL},
                                             {"avx512-base", HWY_AVX3},
                                             {"avx2", HWY_AVX2},
                                             {"neon", HWY_NEON},
                                             {"plain", HWY_EMU128 | HWY_SCALAR}}};

constexpr std::int64_t without_named_targets(std::int64_t bits) {
  for (const Target& target : kTargets) bits &= ~target.bits;
  return bits;
}
static_assert(without_named_targets(HWY_TARGETS) == 0, "every compiled target needs a name");

/// The compiled targets that Highway may now choose from. Its static target is the one that it falls back on.
std::int64_t usable_targets() {
  const std::int64_t targets = hwy::SupportedTargets() & HWY_TARGETS;
  return targets != 0 ? targets : HWY_STATIC_TARGET;
}

/// Read once, because selecting a target hides the others from Highway.
std::int64_t machine_targets() {
  static const std::int64_t targets = [] {
#if HWY_ARCH_X86
    // The packing kernel of "avx512" uses the GFNI instructions, for which Highway 1.0 does not check.
    __builtin_cpu_init();
    if (!__builtin_cpu_supports("gfni")) hwy::DisableTargets(HWY_AVX3_DL);
#endif
    return usable_targets();
  }();
  return targets;
}
/// That check must come before any kernel is chosen, so it is made when the program starts.
[[maybe_unused]] const std::int64_t kTargetsAtStart = machine_targets();

}  // namespace

std::string_view name_of_target(std::int64_t highway_target) {
  std::size_t best = 0;
  while (best < kTargets.size() && (kTargets[best].bits & highway_target) == 0) ++best;
  COSTAS_ENSURE(best < kTargets.size());
  return kTargets[best].name;
}

std::vector<std::string> available_targets() {
  std::vector<std::string> names;
  for (const auto& [name, bits] : kTargets) {
    if ((bits & machine_targets()) != 0) names.emplace_back(name);
  }
  return names;
}

std::string current_target() { return std::string(name_of_target(usable_targets())); }

void select_target(std::string_view target) {
  std::string others;
  for (const auto& [name, bits] : kTargets) {
    if ((bits & machine_targets()) == 0) continue;
    if (name == target) return hwy::SetSupportedTargetsForTest(bits & machine_targets());
    others.append(others.empty() ? "" : ", ").append(name);
  }
  throw InputError("this machine has no vector target '" + std::string(target) + "'; it has " + others);
}

}  // namespace costas
