// The totals, counted in two ways that share nothing: from the weights of the hits, and from the classes by
// orbit and stabilizer.
#pragma once

#include <set>

#include "class_key.hpp"
#include "costas/store/outcome.hpp"
#include "verifier.hpp"

namespace costas {

/// From the tally of a whole search. Throws CheckError if its weights do not come to whole numbers.
[[nodiscard]] Counts counts_from_weights(const Job& job, const Tally& tally);

/// Counts from the classes.
class Census {
 public:
  explicit Census(const Problem& problem);

  /// Once for each class, with a key of ClassKeys.
  void add(ClassKeys::Bytes key);

  [[nodiscard]] Counts counts() const;
  [[nodiscard]] const std::set<Packing>& vatican_classes() const { return vatican_; }

 private:
  void add_vatican(ClassKeys::Bytes form);
  void add_empty_cell(ClassKeys::Bytes form, std::uint64_t members);

  const Job& job_;
  Verifier verifier_;
  Counts counts_;
  std::set<Packing> vatican_;
};

/// Throws CheckError if they differ in anything that both know.
void check_double_count(const Counts& from_classes, const Counts& from_weights);

}  // namespace costas
