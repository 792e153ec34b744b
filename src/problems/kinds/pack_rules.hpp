// What `pack` means for Costas arrays and for near ones alike: it bounds how many can be disjoint.
#pragma once

#include "problems/bounds.hpp"
#include "problems/rules.hpp"

namespace costas {

class PackRules : public Rules {
 public:
  using Rules::Rules;

  [[nodiscard]] std::string noun() const override { return "packing"; }
  [[nodiscard]] std::string solution_name() const override { return "packing"; }
  [[nodiscard]] std::string activity(SearchKey key) const override {
    return Rules::activity(key) + (key == kStartKey ? "" : " of " + std::to_string(key.size));
  }
  [[nodiscard]] std::vector<std::string> size_options() const override {
    if (job().size == 0) return {};
    return {"size " + std::to_string(job().size)};
  }
  [[nodiscard]] std::vector<std::string> goal_options() const override {
    if (job().goal == Goal::first) return {};
    if (job().goal == Goal::list) return {"all"};
    return {"all", "count-only"};
  }
  [[nodiscard]] bool goals_share_a_folder() const override { return true; }

  /// A packing of any size is a lower bound.
  [[nodiscard]] Fault shape_fault(const Packing& /*solution*/) const override { return std::nullopt; }
  [[nodiscard]] std::optional<Bounds> bounds(const Evidence& evidence) const override {
    return proved_bounds(job(), evidence);
  }

 protected:
  [[nodiscard]] static bool bounds_meet(const Outcome& outcome) {
    return outcome.bounds && outcome.bounds->upper == outcome.bounds->lower;
  }
};

}  // namespace costas
