// The packings, near squares and strong squares that meet conditions. It uses no symmetry but that which the
// conditions ask for, so it meets every solution once, and each hit has the weight of one.
#include <fmt/format.h>

#include <algorithm>

#include "conditional/conditional.hpp"
#include "conditional/packing_audit.hpp"
#include "conditional/piece_walker.hpp"
#include "conditional/split_choice.hpp"
#include "core/condition_checks.hpp"
#include "costas/core/errors.hpp"
#include "packing/audit.hpp"

namespace costas::conditional {
namespace {

/// The array of each piece, if the pieces are single Costas arrays.
std::optional<packing::ArrayTable> table_of(const Pieces& pieces, const Question& question) {
  if (question.subject != Subject::packings || question.conditions.fixed_by != Group::trivial())
    return std::nullopt;
  std::vector<Array> arrays;
  arrays.reserve(pieces.count());
  for (PieceId piece = 0; piece < pieces.count(); ++piece)
    arrays.push_back(pieces.array_at(pieces.members(piece).front()));
  return packing::ArrayTable(question.order, arrays);
}

class PieceSearch final : public Search {
 public:
  PieceSearch(const Question& question, std::span<const Array> arrays, const std::optional<Split>& stored)
      : question_(question),
        pieces_(question, arrays),
        table_(table_of(pieces_, question)),
        split_(stored ? readable(*stored) : choose_split(pieces_, question)),
        digits_(split_.data) {}

  [[nodiscard]] const Question& question() const override { return question_; }
  [[nodiscard]] const Split& split() const override { return split_; }
  [[nodiscard]] UnitId units() const override { return digits_.units(); }
  [[nodiscard]] std::string kernel() const override { return table_ ? "pieces 1, packing 1" : "pieces 1"; }
  [[nodiscard]] std::unique_ptr<Solver> solver() const override;

  [[nodiscard]] std::uint64_t weight(const Packing& hit) const override {
    return std::ssize(hit) == question_.size && meets(hit, question_.conditions) ? kWeightScale : 0;
  }

  [[nodiscard]] Comparison audit(UnitId unit, std::uint64_t seed) const override {
    Comparison comparison;
    compare_in_unit(pieces_, question_, digits_, unit, seed, comparison);
    compare_small_question(question_, seed, comparison);
    return comparison;
  }

  [[nodiscard]] Comparison self_check() const override {
    Comparison comparison = table_ ? packing::check_kernel(question_.order) : Comparison{};
    compare_small_question(question_, 1, comparison);
    return comparison;
  }

 private:
  friend class PieceSolver;

  Question question_;
  Pieces pieces_;
  std::optional<packing::ArrayTable> table_;
  Split split_;
  UnitDigits digits_;
};

class PieceSolver final : public Solver {
 public:
  explicit PieceSolver(const PieceSearch& search)
      : search_(search),
        walker_(search.pieces_, search.question_, search.digits_, search.table_ ? &*search.table_ : nullptr),
        recorder_(search.question_) {}

  bool solve(UnitId first, UnitId last, Findings& findings, const StopFlag& stop) override {
    const Pieces& pieces = search_.pieces_;
    const PieceWalker::Visitor record = [&](std::span<const PieceId> solution) {
      hit_.clear();
      for (const PieceId piece : solution) {
        for (const std::uint32_t member : pieces.members(piece)) hit_.push_back(pieces.bytes_at(member));
      }
      return recorder_.record(hit_, kWeightScale, findings);
    };
    enumerate::Effort effort{&stop};
    const bool whole = walker_.walk({first, std::min(last, search_.units())}, record, effort);
    findings.steps += effort.steps;
    return whole;
  }

 private:
  const PieceSearch& search_;
  PieceWalker walker_;
  HitRecorder recorder_;
  std::vector<ArrayBytes> hit_;
};

std::unique_ptr<Solver> PieceSearch::solver() const { return std::make_unique<PieceSolver>(*this); }

}  // namespace

std::unique_ptr<Search> make_packing_search(const Question& question, std::span<const Array> arrays,
                                            const std::optional<Split>& stored) {
  const int given_order = question.conditions.containing.order();
  if (given_order != 0 && given_order != question.order) {
    throw InputError(
        fmt::format("the partly filled square has order {}, not {}", given_order, question.order));
  }
  if (question.size < 1) throw InputError(fmt::format("the size must be at least 1, not {}", question.size));
  if (question.subject != Subject::packings && (question.order < 2 || question.size != question.order + 1)) {
    throw InputError("a near square of order n, from 2 on, has n + 1 arrays");
  }
  return std::make_unique<PieceSearch>(question, arrays, stored);
}

Packing quick_packing(int order, const Conditions& conditions, std::span<const Array> arrays,
                      const StopFlag& stop) {
  constexpr std::uint64_t kStepsForEachSize = 3'000'000;
  Question question{
      .subject = Subject::packings, .order = order, .goal = Goal::first, .conditions = conditions};
  const Pieces pieces(question, arrays);
  const UnitDigits one_unit({});
  Packing found;
  const PieceWalker::Visitor keep = [&](std::span<const PieceId> solution) {
    for (const PieceId piece : solution) {
      for (const std::uint32_t member : pieces.members(piece)) found.push_back(pieces.array_at(member));
    }
    return false;
  };
  for (question.size = order; question.size > 0 && found.empty() && !stop; --question.size) {
    // The vector kernel is left out, because the order in which it meets packings depends on the machine.
    enumerate::Effort effort{&stop, kStepsForEachSize};
    PieceWalker(pieces, question, one_unit, nullptr).walk({0, 1}, keep, effort);
  }
  std::ranges::sort(found);
  return found;
}

}  // namespace costas::conditional
