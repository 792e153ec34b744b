// Timing a search on a sample of its windows. A window is a run of consecutive units.
#pragma once

#include <mutex>
#include <optional>

#include "costas/cluster/estimate.hpp"

namespace costas {

/// Several threads may take windows at once, as soon as the width of a window has been chosen.
class Sampler {
 public:
  /// `seconds` is about how long the whole sample may take. The search must outlive the sampler.
  Sampler(const Search& search, double seconds, std::uint64_t seed);

  /// Searches one more window. Returns false if none is left, or the search's one solution has been found.
  bool take_window(Solver& solver, const StopFlag& stop);

  [[nodiscard]] bool has_chosen_width() const;
  /// More windows would hardly change the estimate.
  [[nodiscard]] bool has_settled() const;
  [[nodiscard]] Estimate estimate() const;

 private:
  /// Of one quantity over the windows of the sample.
  struct Moments {
    double count = 0;
    double sum = 0;
    double sum_of_squares = 0;
    double greatest = 0;

    void add(double value);
    /// Of the mean, as a fraction of it, when the sample is drawn from this many windows.
    [[nodiscard]] double relative_error(double population) const;
  };

  void start_with_width(std::uint64_t width);
  void enter(const Findings& findings, double seconds, bool is_whole);
  [[nodiscard]] ApproximateCount solutions() const;
  [[nodiscard]] std::string doubt(double spread) const;

  Plan plan_;
  double budget_seconds_;
  std::uint64_t seed_;

  mutable std::mutex mutex_;
  std::uint64_t width_ = 1;
  bool has_chosen_width_ = false;
  std::uint64_t windows_ = 0;
  std::uint64_t windows_taken_ = 0;
  std::uint64_t next_window_ = 0;
  std::uint64_t stride_ = 1;

  Moments seconds_;
  /// Over the windows that were searched to their end.
  Moments solutions_;
  double hits_ = 0;
  double seconds_cut_short_ = 0;
  /// With the windows of the widths that were rejected.
  double seconds_spent_ = 0;
  bool found_ = false;
};

}  // namespace costas
