#include "near/parts.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "costas/core/errors.hpp"
#include "split_version.hpp"

namespace costas::near {
namespace {

constexpr std::uint32_t kVersion = 1;
/// About a third of a second.
constexpr std::uint64_t kStepsPerUnit = 200'000'000;
constexpr UnitId kMostUnits = UnitId{1} << 56;

/// Estimates are integers, so that every machine rounds alike. Products are capped at this, to avoid
/// overflow.
constexpr std::uint64_t kHuge = std::uint64_t{1} << 62;

std::uint64_t times(std::uint64_t a, std::uint64_t b) { return b != 0 && a > kHuge / b ? kHuge : a * b; }
std::uint64_t divide_up(std::uint64_t a, std::uint64_t b) { return (a + b - 1) / b; }

struct LevelSize {
  std::uint64_t candidates = 0;
  std::uint64_t branches = 0;
  /// Of the whole subtree below a node of this level.
  std::uint64_t steps = 0;
};

/// The mean size of each level over a few random paths. A long list gets fewer paths, since each is slow and
/// they differ little.
std::vector<LevelSize> sample_levels(const std::vector<Root>& roots, const CoverList& list, int levels) {
  const std::uint64_t paths = std::clamp<std::uint64_t>(200'000 / (list.size() + 1), 1, 32);
  std::vector<LevelSize> sizes(levels);
  const std::unique_ptr<Cover> cover = list.cover();
  for (std::uint64_t seed = 0; seed < paths; ++seed) {
    const std::vector<PathLevel> path = cover->descend({roots[(seed + 1) % roots.size()], {}}, seed);
    for (std::size_t depth = 0; depth < path.size(); ++depth) {
      sizes[depth].candidates += path[depth].candidates;
      sizes[depth].branches += path[depth].branches;
    }
  }
  std::uint64_t below = 0;
  for (auto size = sizes.rbegin(); size != sizes.rend(); ++size) {
    size->candidates = divide_up(size->candidates, paths);
    size->branches = std::max<std::uint64_t>(divide_up(size->branches, paths), 1);
    size->steps = below = times(size->branches, size->candidates + below);
  }
  return sizes;
}

Split new_split(const Question& question, const std::vector<Root>& roots, const CoverList& list) {
  Split split{kVersion, 1, {}};
  UnitId units = roots.size();
  for (const LevelSize& size : sample_levels(roots, list, question.size)) {
    const bool is_top = split.data.empty();
    if (!is_top && size.steps <= kStepsPerUnit) break;
    const std::uint64_t modulus =
        is_top ? size.branches : std::min(size.branches, divide_up(size.steps, kStepsPerUnit));
    units = times(units, modulus);
    if (units > kMostUnits) {
      // The units stay far too large, but that does no harm if the first square ends the search.
      if (question.goal == Goal::first) break;
      throw InputError(fmt::format(
          "the near squares of order {} are far too many to count or list; ask for the first only",
          question.order));
    }
    split.data.push_back(static_cast<std::uint32_t>(modulus));
    if (modulus < size.branches) break;
  }
  return split;
}

}  // namespace

Parts::Parts(const Question& question, const CoverList& list, const std::optional<Split>& stored)
    : roots_(roots_of(question)),
      split_(stored ? *stored : new_split(question, roots_, list)),
      units_(roots_.size()) {
  for (const std::uint32_t modulus : split_.data) units_ = times(units_, modulus);
  if (!is_readable(split_, kVersion) || std::ssize(split_.data) > question.size || units_ == 0 ||
      units_ > kMostUnits) {
    throw InputError(
        fmt::format("the stored split does not fit the near squares of order {}", question.order));
  }
}

Part Parts::operator[](UnitId unit) const {
  std::vector<Share> shares(split_.data.size());
  for (std::size_t depth = shares.size(); depth-- > 0;) {
    const std::uint32_t modulus = split_.data[depth];
    shares[depth] = {static_cast<std::uint32_t>(unit % modulus), modulus};
    unit /= modulus;
  }
  return {roots_.at(unit), std::move(shares)};
}

}  // namespace costas::near
