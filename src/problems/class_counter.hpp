// The totals, counted in two ways that share nothing: from the weights of the hits, and from the classes by
// orbit and stabilizer.
#pragma once

#include <set>
#include <string_view>

#include "costas/problems/outcome.hpp"
#include "problems/class_key.hpp"
#include "problems/verifier.hpp"

namespace costas {

/// Counts that know nothing but these two numbers.
[[nodiscard]] Counts totals(std::uint64_t solutions, std::optional<std::uint64_t> classes);

/// Throws CheckError, which says that the quotient counts `what`, unless it is a whole number.
[[nodiscard]] std::uint64_t exact_quotient(std::uint64_t weight, std::uint64_t divisor,
                                           std::string_view what);

/// The solutions and their classes, from the tally of a whole search.
[[nodiscard]] Counts counts_from_weights(const Job& job, const Tally& tally);

/// Counts from the classes. A kind of job that counts more than solutions and classes derives from it.
class ClassCounter {
 public:
  explicit ClassCounter(const Problem& problem);
  virtual ~ClassCounter() = default;

  /// Once for each class, with a key of ClassKeys.
  void add(ClassKeys::Bytes key);

  [[nodiscard]] virtual Counts counts() const { return counts_; }
  /// Those that a result file lists apart.
  [[nodiscard]] virtual std::set<Packing> vatican_classes() const { return {}; }

 protected:
  /// Called for each class, with its least member and the number of its members that are solutions.
  virtual void look_at(ClassKeys::Bytes /*least*/, std::uint64_t /*members*/) {}
  [[nodiscard]] int order() const { return job_.order; }

 private:
  const Job& job_;
  Verifier verifier_;
  Counts counts_;
};

/// Throws CheckError if they differ in anything that both know.
void check_double_count(const Counts& from_classes, const Counts& from_weights);

}  // namespace costas
