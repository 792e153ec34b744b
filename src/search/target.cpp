#include "costas/search/target.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <hwy/targets.h>

#include <array>
#include <cstdint>

#include "costas/core/errors.hpp"

namespace costas {
namespace {

struct Target {
  std::string_view name;
  std::int64_t bits;
};

constexpr std::array<Target, 5> kTargets = {{{"avx512", HWY_AVX3_DL},
                                             {"avx512-base", HWY_AVX3},
                                             {"avx2", HWY_AVX2},
                                             {"neon", HWY_NEON},
                                             {"plain", HWY_EMU128 | HWY_SCALAR}}};

/// Read once, because selecting a target hides the others from Highway.
std::int64_t machine_targets() {
  static const std::int64_t targets = hwy::SupportedTargets() & HWY_TARGETS;
  return targets;
}

std::vector<std::string> names_of(std::int64_t bits) {
  std::vector<std::string> names;
  for (const Target& target : kTargets) {
    if ((target.bits & bits) != 0) names.emplace_back(target.name);
  }
  return names;
}

}  // namespace

std::vector<std::string> available_targets() { return names_of(machine_targets()); }

std::string current_target() { return names_of(machine_targets() & hwy::SupportedTargets()).front(); }

void select_target(std::string_view target) {
  for (const auto& [name, bits] : kTargets) {
    if (name != target || (bits & machine_targets()) == 0) continue;
    hwy::SetSupportedTargetsForTest(bits & machine_targets());
    return;
  }
  throw InputError(fmt::format("this machine has no vector target '{}'; it has {}", target,
                               fmt::join(available_targets(), ", ")));
}

}  // namespace costas
