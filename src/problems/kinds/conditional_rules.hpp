// What conditions mean for any kind of job that takes them. Its words and its valid arrays are those of the
// job without conditions; what is searched and counted is not.
#pragma once

#include "problems/rules.hpp"

namespace costas {

class ConditionalRules : public Rules {
 public:
  explicit ConditionalRules(const Job& job);

  [[nodiscard]] std::string noun() const override { return plain_->noun(); }
  [[nodiscard]] std::string solution_name() const override { return plain_->solution_name(); }

  [[nodiscard]] ListKind list() const override { return plain_->list(); }
  [[nodiscard]] int solution_size() const override { return plain_->solution_size(); }
  [[nodiscard]] Question question(SearchKey key) const override;
  [[nodiscard]] std::optional<SearchKey> listing_that_may_be_huge() const override;

  [[nodiscard]] Fault array_fault(const Array& array) const override { return plain_->array_fault(array); }
  [[nodiscard]] Fault shape_fault(const Packing& solution) const override;

  [[nodiscard]] std::unique_ptr<ClassCounter> class_counter(const Problem& problem) const override;

  /// What holds under conditions says nothing of the order as a whole.
  [[nodiscard]] Facts facts(const Outcome& /*outcome*/) const override { return {}; }

 protected:
  [[nodiscard]] Counts counts_of(const Tally& tally) const override;

 private:
  /// Of a listing of the same solutions with no conditions.
  std::unique_ptr<const Rules> plain_;
};

[[nodiscard]] std::unique_ptr<const Rules> conditional_packing_rules(const Job& job);

}  // namespace costas
