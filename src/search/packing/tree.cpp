#include "packing/tree.hpp"

#include <algorithm>

#include "costas/core/errors.hpp"
#include "packing/circle_choice.hpp"
#include "packing/roots.hpp"
#include "split_version.hpp"

namespace costas::packing {
namespace {

constexpr std::uint32_t kSplitVersion = 1;
/// A unit takes milliseconds, so work is recorded in blocks of units. Large blocks keep the records few, but
/// there must be enough blocks to keep a cluster busy.
constexpr UnitId kMostUnitsPerBlock = 64;
constexpr UnitId kFewestBlocks = 128;
/// A unit with more hits than this, as at sizes far below D(n), is slow enough to be a block by itself.
constexpr double kManyHits = 1000;

void require(bool holds) {
  if (!holds) throw InputError("the stored split does not fit this list of arrays and this size");
}

UnitId units_per_block(const ArrayTable& table, const Question& question, UnitId units) {
  const double packings = expected_packings(question.order, 0, table.size(), question.size);
  const bool is_crowded = packings > kManyHits * question.group.order() * static_cast<double>(units);
  return is_crowded ? 1 : std::clamp<UnitId>(units / kFewestBlocks, 1, kMostUnitsPerBlock);
}

std::vector<std::uint32_t> encode(const std::vector<Root>& roots) {
  std::vector<std::uint32_t> data;
  for (const auto& [array, circle] : roots) {
    data.insert(data.end(),
                {array, circle.line.is_column ? 1U : 0U, static_cast<std::uint32_t>(circle.line.index),
                 static_cast<std::uint32_t>(circle.arcs.size())});
    for (const std::vector<int>& arc : circle.arcs) {
      data.push_back(static_cast<std::uint32_t>(arc.size()));
      data.insert(data.end(), arc.begin(), arc.end());
    }
  }
  return data;
}

std::vector<Root> decode(const Split& split, const ArrayTable& table) {
  require(is_readable(split, kSplitVersion));
  std::size_t read = 0;
  const auto next_below = [&](std::uint32_t limit) {
    require(read < split.data.size() && split.data[read] < limit);
    return static_cast<int>(split.data[read++]);
  };
  std::vector<Root> roots;
  while (read < split.data.size()) {
    Root& root = roots.emplace_back();
    root.array = next_below(table.size());
    root.circle.line.is_column = next_below(2) == 1;
    root.circle.line.index = next_below(table.order());
    root.circle.arcs.resize(next_below(table.order() + 1));
    for (std::vector<int>& arc : root.circle.arcs) {
      arc.resize(next_below(table.order() + 1));
      for (int& cell : arc) cell = next_below(table.order());
    }
  }
  return roots;
}

}  // namespace

Tree::Tree(const ArrayTable& table, const Images& images, const Question& question,
           const std::optional<Split>& stored)
    : table_(table), question_(question) {
  if (stored) {
    roots_ = decode(*stored, table);
  } else {
    for (const ArrayId array : choose_roots(table, images, question)) roots_.push_back({array, {}});
  }
  assign_orbits_to_roots(images);

  const Explorer explorer(table);
  const int needed = question.size - 1;
  for (std::uint32_t root = 0; root < roots_.size(); ++root) {
    if (needed == 0) {
      add_pass(root, 0, 1);
      continue;
    }
    const std::vector<ArrayId> candidates = candidates_of(root, explorer);
    CellCircle& circle = roots_[root].circle;
    if (!stored) circle = choose_circle(table, candidates, needed);
    const CellCounts counts = counts_on(table, circle.line, candidates);
    require(circle.fits(counts, needed));
    for (int pass = 0; pass < circle.passes(); ++pass)
      add_pass(root, pass, counts[circle.arcs[pass].front()]);
  }
  split_ = stored ? *stored : Split{kSplitVersion, units_per_block(table, question, units()), encode(roots_)};
}

void Tree::assign_orbits_to_roots(const Images& images) {
  const auto no_root = static_cast<std::uint32_t>(roots_.size());
  root_of_array_.assign(table_.size(), no_root);
  Coverage left(table_, table_.ids());
  for (std::uint32_t root = 0; root < roots_.size(); ++root) {
    const std::vector<ArrayId> orbit = images.orbit(roots_[root].array, question_.group);
    orbit_sizes_.push_back(static_cast<std::uint32_t>(orbit.size()));
    for (const ArrayId member : orbit) {
      require(root_of_array_[member] == no_root);
      root_of_array_[member] = root;
      left.remove(member);
    }
  }
  require(has_line_too_empty(table_, left, question_.size));
}

std::vector<ArrayId> Tree::candidates_of(std::uint32_t root, const Explorer& explorer) const {
  std::vector<ArrayId> ids(table_.size());
  std::size_t kept = 0;
  for (ArrayId id = 0; id < table_.size(); ++id) {
    ids[kept] = id;
    kept += root_of_array_[id] >= root ? 1 : 0;
  }
  ids.resize(kept);
  return explorer.disjoint_from(roots_[root].array, std::move(ids));
}

void Tree::add_pass(std::uint32_t root, int number, UnitId count) {
  passes_.push_back({root, number, units(), units() + count});
}

const Pass& Tree::pass_of(UnitId unit) const {
  COSTAS_ENSURE(unit < units());
  return *std::ranges::upper_bound(passes_, unit, {}, &Pass::end_unit);
}

Node Tree::node_of(const Pass& pass, const Explorer& explorer) const {
  if (question_.size == 1) return {};
  return root_of(pass).circle.node_of(pass.number, table_, candidates_of(pass.root, explorer));
}

// Take the first root whose orbit meets the packings of a class. The hits of the class are its members that
// hold this root. Counting the pairs of a member and one of its arrays in that orbit shows that
// |orbit| / |hit ∩ orbit|, summed over the hits, is the size of the class.
std::uint64_t Tree::weight(std::span<const ArrayId> hit) const {
  const auto root_number = [&](ArrayId id) { return root_of_array_[id]; };
  const std::uint32_t root = root_number(*std::ranges::min_element(hit, {}, root_number));
  if (root == roots_.size() || std::ranges::find(hit, roots_[root].array) == hit.end()) return 0;
  return kWeightScale * orbit_sizes_[root] / std::ranges::count(hit, root, root_number);
}

}  // namespace costas::packing
