// Searches with planted faults.
#pragma once

#include "costas/search/search.hpp"

namespace costas::testing {

/// The real search in all but what a subclass overrides.
class WrappedSearch : public Search {
 public:
  explicit WrappedSearch(std::unique_ptr<Search> real) : real_(std::move(real)) {}

  [[nodiscard]] const Question& question() const override { return real_->question(); }
  [[nodiscard]] const Split& split() const override { return real_->split(); }
  [[nodiscard]] UnitId units() const override { return real_->units(); }
  [[nodiscard]] std::string kernel() const override { return real_->kernel(); }
  [[nodiscard]] std::unique_ptr<Solver> solver() const override { return real_->solver(); }
  [[nodiscard]] std::uint64_t weight(const Packing& hit) const override { return real_->weight(hit); }
  [[nodiscard]] Comparison audit(UnitId unit, std::uint64_t seed) const override {
    return real_->audit(unit, seed);
  }
  [[nodiscard]] Comparison self_check() const override { return real_->self_check(); }

 private:
  std::unique_ptr<Search> real_;
};

/// A SearchMaker.
template <class Wrapper>
std::unique_ptr<Search> make_wrapped(const Question& question, std::span<const Array> arrays,
                                     const std::optional<Split>& stored) {
  return std::make_unique<Wrapper>(make_search(question, arrays, stored));
}

/// `Behaviour::solve` stands in for the real solver's, which it is given.
template <class Behaviour>
class AlteredSearch : public WrappedSearch {
 public:
  using WrappedSearch::WrappedSearch;
  [[nodiscard]] std::unique_ptr<Solver> solver() const override {
    return std::make_unique<AlteredSolver>(WrappedSearch::solver());
  }

 private:
  struct AlteredSolver : Solver {
    explicit AlteredSolver(std::unique_ptr<Solver> solver) : real(std::move(solver)) {}
    bool solve(UnitId first, UnitId last, Findings& findings, const StopFlag& stop) override {
      return Behaviour::solve(*real, first, last, findings, stop);
    }
    std::unique_ptr<Solver> real;
  };
};

/// Reports all its work done, and nothing found.
struct Blind {
  static bool solve(Solver&, UnitId, UnitId, Findings&, const StopFlag&) { return true; }
};

}  // namespace costas::testing
