#include "packing/packing_search.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "core/invariant.hpp"
#include "costas/core/definitions.hpp"
#include "costas/core/errors.hpp"
#include "packing/audit.hpp"
#include "packing/tree.hpp"

namespace costas::packing {
namespace {

class PackingSearch final : public Search {
 public:
  PackingSearch(const Question& question, std::span<const Array> arrays, const std::optional<Split>& stored)
      : question_(question),
        table_(question.order, arrays),
        images_(table_, question.group),
        tree_(table_, images_, question, stored) {}

  const Question& question() const override { return question_; }
  const Split& split() const override { return tree_.split(); }
  UnitId units() const override { return tree_.units(); }
  std::string kernel() const override { return "packing 1"; }
  std::unique_ptr<Solver> solver() const override;

  std::uint64_t weight(const Packing& hit) const override {
    std::vector<ArrayId> ids;
    ids.reserve(hit.size());
    for (const Array& array : hit) ids.push_back(images_.find(array));
    if (std::ssize(ids) != question_.size || std::ranges::count(ids, Images::kAbsent) != 0) return 0;
    return tree_.weight(ids);
  }

  Comparison audit(UnitId unit, std::uint64_t seed) const override {
    return audit_unit(table_, tree_, unit, seed);
  }
  Comparison self_check() const override { return check_kernel(question_.order); }

 private:
  friend class PackingSolver;

  Question question_;
  ArrayTable table_;
  Images images_;
  Tree tree_;
};

class PackingSolver final : public Solver {
 public:
  explicit PackingSolver(const PackingSearch& search) : search_(search), explorer_(search.table_) {}

  bool solve(UnitId first, UnitId last, Findings& findings, const StopFlag& stop) override {
    bool whole = true;
    for (UnitId unit = first; whole && unit < std::min(last, search_.units());) {
      const Pass& pass = search_.tree_.pass_of(unit);
      const UnitId end = std::min(last, pass.end_unit);
      if (&pass != pass_) node_ = search_.tree_.node_of(pass, explorer_);
      pass_ = &pass;
      pass.select(unit, end, node_);  // units searched together share their set-up
      const PackingSink sink = [&](std::span<const ArrayId> below_root) {
        hit_.assign(below_root.begin(), below_root.end());
        hit_.push_back(search_.tree_.root_of(pass).array);
        record(findings);
        return search_.question_.goal != Goal::first;
      };
      whole = explorer_.explore(node_, sink, stop);
      unit = end;
    }
    findings.steps += explorer_.take_steps();
    return whole;
  }

 private:
  void record(Findings& findings) {
    const Question& question = search_.question_;
    const std::uint64_t weight = search_.tree_.weight(hit_);
    COSTAS_ENSURE(std::ssize(hit_) == question.size && weight != 0);
    const Group automorphisms = search_.images_.automorphisms(hit_);
    findings.tally.add_hit(weight, automorphisms.order());
    if (question.size == question.order) {
      findings.tally.vatican_weight += vatican_weight(weight, automorphisms);
    } else {
      try_to_extend(findings);
    }
    if (question.goal != Goal::count) store_hit(findings.solutions);
  }

  /// As Findings::store(), with no Array made. Disjoint arrays are in the order of their first dots.
  void store_hit(std::vector<std::uint8_t>& solutions) const {
    const int order = search_.question_.order;
    std::array<const Dots*, kMaxSearchOrder> by_first_dot{};
    for (const ArrayId id : hit_) by_first_dot[search_.table_.cell(id, {})] = &search_.table_.by_row()[id];
    // Whole Dots are quicker to copy, and each array overwrites the padding of the one before.
    std::array<std::uint8_t, kMaxSearchOrder * kMaxSearchOrder> bytes;
    std::uint8_t* end = bytes.data();
    for (const Dots* const dots : by_first_dot) {
      if (dots == nullptr) continue;
      Dots from_one = *dots;
      for (std::uint8_t& column : from_one.at) ++column;
      std::ranges::copy(from_one.at, end);
      end += order;
    }
    solutions.insert(solutions.end(), bytes.data(), end);
  }

  /// The hit's share of 4 times the number of Vatican classes. Those are classes under the four symmetries
  /// that keep rows, so one whose squares have a automorphisms has 4 / a members, and the sum of a over all
  /// Vatican squares is that number. If the search's group transposes, half of the squares that the hit
  /// stands for are Vatican just when it is, and the other half just when its transpose is.
  [[nodiscard]] std::uint64_t vatican_weight(std::uint64_t weight, Group automorphisms) const {
    const bool transposes = search_.question_.group.mask() > Group::keeping_rows().mask();
    const int halves = (is_vatican_hit(false) ? 1 : 0) + (is_vatican_hit(transposes) ? 1 : 0);
    return weight * Group(automorphisms.mask() & Group::keeping_rows().mask()).order() * halves / 2;
  }

  /// Nearly every square repeats a pair of adjacent symbols in its first rows, which is far quicker to see
  /// than the whole definition. The merger has a quick test of its own, on purpose: it counts the Vatican
  /// classes again, and a fault in a shared test would lose the same squares from both counts.
  [[nodiscard]] bool is_vatican_hit(bool transposed) const {
    const Dots* view = search_.table_.along({transposed, 0});
    const int order = search_.question_.order;
    std::array<std::uint32_t, kMaxSearchOrder> followers{};
    for (int row = 0; row < order; ++row) {
      std::array<int, kMaxSearchOrder> symbols{};
      for (int symbol = 0; symbol < order; ++symbol) symbols[view[hit_[symbol]].at[row]] = symbol;
      for (int column = 1; column < order; ++column) {
        std::uint32_t& seen = followers[symbols[column - 1]];
        if ((seen >> symbols[column] & 1) != 0) return false;
        seen |= std::uint32_t{1} << symbols[column];
      }
    }
    const Symmetry turn = transposed ? Symmetry::transpose : Symmetry::identity;
    return is_vatican(superimpose(image(search_.table_.arrays(hit_), turn)));
  }

  /// Looks for an array that is disjoint from the whole hit, in the whole list and not only among the root's
  /// candidates. It takes the list a part at a time, because far below D(n) the first part nearly always has
  /// one.
  void try_to_extend(Findings& findings) const {
    constexpr ArrayId kPart = 256;
    const ArrayId arrays = search_.table_.size();
    std::vector<ArrayId> others;
    for (ArrayId first = 0; others.empty() && first < arrays; first += kPart) {
      others.resize(std::min(kPart, arrays - first));
      std::iota(others.begin(), others.end(), first);
      for (const ArrayId id : hit_) others = explorer_.disjoint_from(id, std::move(others));
    }
    if (others.empty()) return;
    ++findings.tally.extendable;
    if (!findings.larger.empty()) return;
    findings.larger = search_.table_.arrays(hit_);
    findings.larger.push_back(search_.table_.array(others.front()));
    std::ranges::sort(findings.larger);
  }

  const PackingSearch& search_;
  Explorer explorer_;
  const Pass* pass_ = nullptr;
  Node node_;
  std::vector<ArrayId> hit_;
};

std::unique_ptr<Solver> PackingSearch::solver() const { return std::make_unique<PackingSolver>(*this); }

}  // namespace

std::unique_ptr<Search> make_packing_search(const Question& question, std::span<const Array> arrays,
                                            const std::optional<Split>& stored) {
  if (question.size < 1) throw InputError(fmt::format("the size must be at least 1, not {}", question.size));
  return std::make_unique<PackingSearch>(question, arrays, stored);
}

}  // namespace costas::packing
