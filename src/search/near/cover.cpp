#include "near/cover.hpp"

#include <algorithm>
#include <random>

#include "near/candidates.hpp"

namespace costas::near {
namespace {

/// For a list up to this length, emptiest_cell() costs more than its better choice saves over sparse_cell().
constexpr std::size_t kShortList = 128;

template <class Set>
class SetCover final : public Cover {
 public:
  SetCover(Grid grid, std::span<const Set> list)
      : grid_(grid), size_(grid.order() + 1), list_(list), interior_(grid.interior<Set>()), levels_(size_) {}

  bool solve(const Part& part, Goal goal, Findings& findings, Effort& effort) override {
    part_ = &part;
    goal_ = goal;
    findings_ = &findings;
    effort_ = &effort;
    return branch_by_share(root_node(part.root));
  }

  std::vector<PathLevel> descend(const Part& part, std::uint64_t seed) override {
    std::mt19937_64 random(seed);
    std::vector<PathLevel> path;
    for (Node node = root_node(part.root); node.depth < size_;) {
      const List branches = stored_branches(node, part.root);
      const auto [first, stride] = share_at(part, node.depth);
      if (first >= branches.size()) break;
      const auto taken = first + stride * (random() % ((branches.size() - 1 - first) / stride + 1));
      path.push_back({node.candidates.size(), static_cast<std::uint32_t>(branches.size()),
                      static_cast<std::uint32_t>(taken), grid_.array_of(branches[taken])});
      node = child(node, branches[taken]);
    }
    return path;
  }

 private:
  using List = std::span<const Set>;

  struct Node {
    int depth;
    /// At the root this is the whole list, even the arrays through the empty cell; child() drops those.
    List candidates;
    Set uncovered;
    /// The cells of the rim that two more arrays will take.
    Set doubled;
    /// Bit s is clear once Symmetry(s) is known to be no automorphism. The identity is left out.
    unsigned symmetries;
  };

  struct Level {
    Selection<Set> branches;
    Selection<Set> children;
    Set taken{};
  };

  static Share share_at(const Part& part, std::size_t depth) {
    return depth < part.shares.size() ? part.shares[depth] : Share{};
  }

  Node root_node(const Root& root) {
    empty_cell_ = Set{};
    Set doubled{};
    Group possible = Group::dihedral();
    if (root.empty) {
      empty_cell_.insert(grid_.bit(*root.empty));
      doubled.insert(grid_.bit({root.empty->row, grid_.order()}));
      doubled.insert(grid_.bit({grid_.order(), root.empty->column}));
      possible = stabilizer(*root.empty, possible, grid_.order());
    }
    return {0, list_, interior_ - empty_cell_, doubled, possible.mask() & ~1U};
  }

  List through(const Node& node, int cell) {
    return levels_[node.depth].branches.of(node.candidates,
                                           [cell](const Set& set) { return set.contains(cell); });
  }

  /// The branches as the split numbers them.
  List stored_branches(const Node& node, const Root& root) {
    if (node.depth > 0) return through(node, emptiest_cell(node.candidates, node.uncovered));
    return levels_[0].branches.of(list_, [&](const Set& set) {
      return set.contains(grid_.bit(root.anchor)) && !set.meets(empty_cell_) &&
             (root.group == Group::trivial() || root.weight(grid_.array_of(set)) != 0);
    });
  }

  Node child(const Node& node, const Set& array) {
    COSTAS_ASSERT(node.depth < size_ && ((array & interior_) - node.uncovered).empty());
    Level& level = levels_[node.depth];
    level.taken = array & interior_;
    const Set closed = (array - node.doubled) | empty_cell_;
    return {node.depth + 1,
            level.children.of(node.candidates, [closed](const Set& set) { return !set.meets(closed); }),
            node.uncovered - array, node.doubled - array, node.symmetries == 0 ? 0 : symmetries_left(node)};
  }

  /// The symmetries that may still be automorphisms. One maps the array just taken onto an array of the
  /// square, so that image either equals an array already taken or is disjoint from it.
  unsigned symmetries_left(const Node& node) const {
    unsigned left = node.symmetries;
    for (unsigned rest = left; rest != 0; rest &= rest - 1) {
      const int symmetry = std::countr_zero(rest);
      const Set moved = grid_.image_of(levels_[node.depth].taken, static_cast<Symmetry>(symmetry));
      for (const Level& level : std::span(levels_).first(node.depth + 1)) {
        if (level.taken.meets(moved) && level.taken != moved) left &= ~(1U << symmetry);
      }
    }
    return left;
  }

  /// The top levels, where the split fixes the branches and the part takes only its share of them.
  bool branch_by_share(const Node& node) {
    if (node.depth > 0 && node.depth >= std::ssize(part_->shares)) return branch_freely(node);
    const List branches = stored_branches(node, part_->root);
    const auto [first, stride] = share_at(*part_, node.depth);
    for (std::size_t index = first; index < branches.size(); index += stride) {
      if (node.depth == 0) weight_ = part_->root.weight(grid_.array_of(branches[index]));
      if (!effort_->spend(node.candidates.size()) || !branch_by_share(child(node, branches[index])))
        return false;
    }
    return true;
  }

  /// The levels below, where any cell may be chosen.
  bool branch_freely(const Node& node) {
    if (node.depth == size_) return record(node.symmetries);
    if (node.depth == size_ - 2) return finish_with_pairs(node);
    const int cell = node.candidates.size() <= kShortList ? sparse_cell(node.candidates, node.uncovered)
                                                          : emptiest_cell(node.candidates, node.uncovered);
    if (cell == kNoCell) return true;
    const List branches = through(node, cell);
    if (!effort_->spend((branches.size() + 1) * node.candidates.size())) return false;
    return std::ranges::all_of(branches, [&](const Set& array) { return branch_freely(child(node, array)); });
  }

  /// With two arrays to go, any two disjoint candidates complete the square, since they have just as many
  /// dots as there are cells left.
  bool finish_with_pairs(const Node& node) {
    for (std::size_t second = 1; second < node.candidates.size(); ++second) {
      const Set cells = node.candidates[second] & interior_;
      for (const Set& first : node.candidates.first(second)) {
        if (first.meets(cells)) continue;
        COSTAS_ASSERT(((first & interior_) | cells) == node.uncovered);
        levels_[size_ - 2].taken = first & interior_;
        levels_[size_ - 1].taken = cells;
        if (!record(node.symmetries)) return false;
      }
    }
    return true;
  }

  bool record(unsigned symmetries) {
    COSTAS_ASSERT(weight_ != 0);
    Tally& tally = findings_->tally;
    if (const std::optional<Cell>& empty = part_->root.empty) {
      if (tally.weight_by_empty_cell.empty())
        tally.weight_by_empty_cell.resize(grid_.order() * grid_.order());
      tally.weight_by_empty_cell[empty->row * grid_.order() + empty->column] += weight_;
    }
    tally.add_hit(weight_, symmetries == 0 ? 1 : automorphisms(square()).order());
    if (goal_ != Goal::count) findings_->store(square());
    return goal_ != Goal::first;
  }

  [[nodiscard]] Packing square() const {
    Packing arrays;
    arrays.reserve(size_);
    for (const Level& level : levels_) arrays.push_back(grid_.array_of(level.taken));
    return arrays;
  }

  Grid grid_;
  int size_;
  List list_;
  Set interior_;
  std::vector<Level> levels_;
  /// The empty cell, if there is one.
  Set empty_cell_{};
  std::uint64_t weight_ = 0;
  const Part* part_ = nullptr;
  Goal goal_ = Goal::list;
  Findings* findings_ = nullptr;
  Effort* effort_ = nullptr;
};

template <class Set>
class SetList final : public CoverList {
 public:
  SetList(int order, std::span<const Array> arrays) : grid_(order) {
    sets_.reserve(arrays.size());
    for (const Array& array : arrays) sets_.push_back(grid_.set_of<Set>(array));
  }
  [[nodiscard]] std::size_t size() const override { return sets_.size(); }
  [[nodiscard]] Array operator[](std::size_t index) const override { return grid_.array_of(sets_[index]); }
  [[nodiscard]] std::unique_ptr<Cover> cover() const override {
    return std::make_unique<SetCover<Set>>(grid_, sets_);
  }

 private:
  Grid grid_;
  std::vector<Set> sets_;
};

}  // namespace

std::unique_ptr<CoverList> make_cover_list(int order, std::span<const Array> arrays, int width_order) {
  COSTAS_ENSURE(order <= width_order);
  return with_cell_set(width_order, [&]<class Set>(Set) -> std::unique_ptr<CoverList> {
    return std::make_unique<SetList<Set>>(order, arrays);
  });
}

}  // namespace costas::near
