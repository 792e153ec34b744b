// Is it a solution of the job? The answer comes from the definitions, not from any search.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "problems/rules.hpp"

namespace costas {

class Verifier {
 public:
  /// The problem must outlive it.
  explicit Verifier(const Problem& problem)
      : problem_(problem), rules_(rules_of(problem.job)), passed_(problem.arrays.size()) {}

  [[nodiscard]] Fault fault(const Packing& solution);

  /// Where the arrays of the solution that has just passed are in the problem's list, if it has one.
  [[nodiscard]] std::span<const std::uint32_t> places() const { return places_; }

 private:
  static constexpr std::size_t kSlots = 4096;

  [[nodiscard]] static std::size_t slot_of(const Array& array);
  [[nodiscard]] Fault array_fault(const Array& array);

  const Problem& problem_;
  std::unique_ptr<const Rules> rules_;
  /// For each array of the list, whether it has passed already.
  std::vector<bool> passed_;
  /// Some of those that have, by a hash. That saves searching the list for them.
  std::vector<const Array*> lately_passed_ = std::vector<const Array*>(kSlots);
  std::vector<std::uint32_t> places_;
};

}  // namespace costas
