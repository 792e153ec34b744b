#include "conditional/piece_walker.hpp"

#include "core/invariant.hpp"
#include "packing/circle_choice.hpp"

namespace costas::conditional {
namespace {

/// The root, the empty cell of a near square, and its n + 1 arrays.
constexpr std::size_t kMostLevels = 1 + 1 + (kMaxSearchOrder + 1);

}  // namespace

PieceWalker::PieceWalker(const Pieces& pieces, const Question& question, const UnitDigits& digits,
                         const packing::ArrayTable* table)
    : tree_(pieces, question), digits_(digits), table_(table), nodes_(kMostLevels) {
  if (table != nullptr) explorer_.emplace(*table);
  nodes_[0] = tree_.root();
  branches_of_root_ = tree_.choose_branches(nodes_[0]);
}

bool PieceWalker::walk(UnitRange units, const Visitor& visit, enumerate::Effort& effort) {
  visit_ = &visit;
  effort_ = &effort;
  chosen_.clear();
  return units.empty() || visit_branches(0, branches_of_root_, units);
}

bool PieceWalker::visit_node(int level, UnitRange units) {
  PieceNode& node = nodes_[level];
  if (node.needed == 0) return !units.owns_the_node() || !tree_.is_solution(node) || (*visit_)(chosen_);
  if (explorer_ && node.count >= kFewestForTheVectorKernel && node.needed > 2 &&
      digits_.is_whole(level, units) && tree_.is_ordinary(node)) {
    return search_as_ordinary_packings(node);
  }
  return visit_branches(level, tree_.choose_branches(node), units);
}

bool PieceWalker::visit_branches(int level, std::size_t branches, UnitRange units) {
  const PieceNode& node = nodes_[level];
  for (std::size_t branch = 0; branch < branches; ++branch) {
    const UnitRange part = digits_.narrow(level, units, branch);
    if (part.empty()) continue;
    if (!effort_->spend(node.count - branch)) return false;
    tree_.make_child(node, branch, nodes_.at(level + 1));
    chosen_.push_back(node.candidates[branch]);
    if (!visit_node(level + 1, part)) return false;
    chosen_.pop_back();
  }
  return true;
}

bool PieceWalker::search_as_ordinary_packings(const PieceNode& node) {
  const auto candidates = std::span(node.candidates).first(node.count);
  const packing::CellCircle circle = packing::choose_circle(*table_, candidates, node.needed);
  COSTAS_ENSURE(circle.fits(packing::counts_on(*table_, circle.line, candidates), node.needed));
  const packing::PackingSink complete = [&](std::span<const packing::ArrayId> rest) {
    chosen_.insert(chosen_.end(), rest.begin(), rest.end());
    const bool go_on = (*visit_)(chosen_);
    chosen_.resize(chosen_.size() - rest.size());
    return go_on;
  };
  bool whole = true;
  for (int pass = 0; whole && pass < circle.passes(); ++pass) {
    whole = explorer_->explore(circle.node_of(pass, *table_, candidates), complete, *effort_->stop);
  }
  effort_->steps += explorer_->take_steps();
  return whole;
}

}  // namespace costas::conditional
