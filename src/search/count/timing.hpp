// Times a sample of units, to tell what all of them would take.
#pragma once

#include <cmath>

#include "core/thread_time.hpp"
#include "costas/search/search.hpp"

namespace costas::count {

/// In the processor time of the calling thread.
class Stopwatch {
 public:
  [[nodiscard]] double seconds() const { return thread_cpu_seconds() - start_; }

 private:
  double start_ = thread_cpu_seconds();
};

/// Scales a sample of `seconds_for(unit)` up to all the units. It goes on until the time is up, or until its
/// standard error is under a tenth. The units are taken in steps of the golden section, so that those seen so
/// far are always spread evenly.
template <class SecondsFor>
double sampled_seconds(UnitId units, double seconds, const StopFlag& stop, SecondsFor seconds_for) {
  constexpr double kGoldenSection = 0.6180339887498949;
  constexpr double kFewestToSettle = 100;
  if (units == 0) return 0;
  const Stopwatch whole;
  double samples = 0;
  double sum = 0;
  double squares = 0;
  const auto is_settled = [&] {
    return samples >= kFewestToSettle && squares - sum * sum / samples <= 0.01 * sum * sum;
  };
  do {
    const double place = std::fmod(++samples * kGoldenSection, 1.0);
    const double value = seconds_for(static_cast<UnitId>(place * static_cast<double>(units)));
    sum += value;
    squares += value * value;
  } while (whole.seconds() < seconds && !stop && !is_settled());
  return sum / samples * static_cast<double>(units);
}

}  // namespace costas::count
