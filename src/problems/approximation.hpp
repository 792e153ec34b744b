// Numbers that come from a random sample, and are never totals.
#pragma once

#include <optional>
#include <vector>

namespace costas {

/// About how many solutions of one size there are.
struct ApproximateCount {
  int size = 0;
  double about = 0;
  /// An interval that is meant to hold the true number in at least 9 trials of 10.
  double low = 0;
  /// Nothing if the sample gives no upper end.
  std::optional<double> high = {};
  std::optional<double> classes = {};
};

/// What a kind of job can say of one of its searches by a method of its own.
struct Prediction {
  std::vector<ApproximateCount> solutions;
  /// On this machine, to within a factor of about 2.
  double cpu_seconds = 0;
};

}  // namespace costas
