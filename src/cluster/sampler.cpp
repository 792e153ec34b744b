#include "sampler.hpp"

#include <cmath>
#include <numeric>
#include <random>

#include "timing.hpp"

namespace costas {
namespace {

/// A solver is slow to start in a new place, so a window must be long enough for that not to count. Windows
/// are widened until this many of them take this share of the time for the sample.
constexpr std::uint64_t kTrialWindows = 64;
constexpr double kTrialShare = 0.01;

/// A few heavy windows can hold most of the cost, and a smaller sample too often misses them all.
constexpr double kFewestWindows = 100;
constexpr double kTimingNoise = 1.1;

/// The point of a gamma distribution that answers to `deviations` of a normal one, by Wilson and Hilferty's
/// rule.
double gamma_quantile(double mean, double variance, double deviations) {
  const double ninth = variance / (9 * mean * mean);
  return mean * std::pow(std::max(0.0, 1 - ninth + deviations * std::sqrt(ninth)), 3);
}

}  // namespace

void Sampler::Moments::add(double value) {
  count += 1;
  sum += value;
  sum_of_squares += value * value;
  greatest = std::max(greatest, value);
}

double Sampler::Moments::relative_error(double population) const {
  if (count >= population) return 0;
  if (count < 2 || sum <= 0) return 1;
  const double variation = std::max(0.0, sum_of_squares * count / (sum * sum) - 1);
  return std::sqrt(variation / (count - 1) * (1 - count / population));
}

Sampler::Sampler(const Search& search, double seconds, std::uint64_t seed)
    : plan_(plan_of(search)), budget_seconds_(seconds), seed_(seed) {
  start_with_width(1);
}

/// A stride of the golden section visits every window once, and keeps those seen so far spread over the tree.
void Sampler::start_with_width(std::uint64_t width) {
  constexpr double kGoldenSection = 0.6180339887498949;
  width_ = width;
  windows_ = plan_.units == 0 ? 0 : (plan_.units - 1) / width + 1;
  has_chosen_width_ = windows_ <= 4 * kTrialWindows;
  windows_taken_ = 0;
  seconds_ = solutions_ = {};
  hits_ = 0;
  if (windows_ == 0) return;
  next_window_ = std::mt19937_64(seed_)() % windows_;
  stride_ = static_cast<std::uint64_t>(static_cast<double>(windows_) * kGoldenSection);
  while (std::gcd(stride_, windows_) != 1) ++stride_;
}

bool Sampler::take_window(Solver& solver, const StopFlag& stop) {
  std::unique_lock lock(mutex_);
  if (found_ || windows_taken_ == windows_) return false;
  ++windows_taken_;
  next_window_ = static_cast<std::uint64_t>((Wide{next_window_} + stride_) % windows_);
  const UnitId first = next_window_ * width_;
  const UnitId last = first + std::min(width_, plan_.units - first);
  lock.unlock();

  Findings findings;
  const double began = thread_cpu_seconds();
  const bool is_whole = solver.solve(first, last, findings, stop);
  const double seconds = thread_cpu_seconds() - began;

  lock.lock();
  enter(findings, seconds, is_whole);
  return !found_;
}

/// A window that was cut short counts for what it took, which is nearer the truth than leaving it out.
void Sampler::enter(const Findings& findings, double seconds, bool is_whole) {
  seconds_.add(seconds);
  seconds_spent_ += seconds;
  hits_ += static_cast<double>(findings.tally.hits);
  if (is_whole) solutions_.add(static_cast<double>(findings.tally.weight()) / kWeightScale);
  if (!is_whole) seconds_cut_short_ += seconds;
  if (plan_.key.goal == Goal::first && !findings.solutions.empty()) found_ = true;

  if (!is_whole || seconds_.sum >= kTrialShare * budget_seconds_) has_chosen_width_ = true;
  if (!has_chosen_width_ && windows_taken_ == kTrialWindows) start_with_width(4 * width_);
}

bool Sampler::has_chosen_width() const {
  const std::scoped_lock lock(mutex_);
  return has_chosen_width_;
}

bool Sampler::has_settled() const {
  const std::scoped_lock lock(mutex_);
  const auto population = static_cast<double>(windows_);
  const bool meets_solutions = plan_.key.goal == Goal::list || plan_.key.goal == Goal::count;
  return seconds_.count >= 4 * kFewestWindows && seconds_.sum >= budget_seconds_ / 10 &&
         seconds_.relative_error(population) < 0.03 &&
         (!meets_solutions || solutions_.relative_error(population) < 0.05);
}

/// Solutions come in rare and uneven heaps, so a normal interval would be far too narrow. This is Fay and
/// Feuer's interval for a weighted sum of rare events: its upper end allows for one more heap like the
/// greatest seen.
ApproximateCount Sampler::solutions() const {
  const double seen = solutions_.sum;
  const auto population = static_cast<double>(windows_);
  if (solutions_.count >= population)
    return {plan_.key.size, std::round(seen), std::round(seen), std::round(seen)};
  if (solutions_.count == 0) return {plan_.key.size};

  constexpr double kDeviations = 3;
  const double unseen_per_seen = population / solutions_.count - 1;
  ApproximateCount count{plan_.key.size, seen * (1 + unseen_per_seen), seen};
  // With no solution in the sample, nothing shows how great a heap may be.
  if (seen == 0) return count;
  const double heap = solutions_.greatest;
  // What is drawn afresh from the unseen windows varies too, which matters once most have been seen.
  const double variance = solutions_.sum_of_squares * (1 + 1 / unseen_per_seen);
  count.low = seen + unseen_per_seen * gamma_quantile(seen, variance, -kDeviations);
  count.high = seen + unseen_per_seen * gamma_quantile(seen + heap, variance + heap * heap, kDeviations);
  return count;
}

std::string Sampler::doubt(double spread) const {
  if (solutions_.count >= static_cast<double>(windows_)) return "";
  if (seconds_cut_short_ > seconds_.sum / 3)
    return "the parts of the search that were sampled did not end in time";
  if (seconds_.count < std::min(kFewestWindows, static_cast<double>(windows_) / 2))
    return "the sample is too small";
  return spread > 2 ? "the parts of the search that were sampled differ too much in cost" : "";
}

Estimate Sampler::estimate() const {
  const std::scoped_lock lock(mutex_);
  const auto samples = static_cast<std::uint64_t>(seconds_.count);
  if (found_) return {plan_.key, seconds_spent_, 0, 2 * seconds_spent_, 1, samples, true};

  const auto population = static_cast<double>(windows_);
  const double scale = population / std::max(seconds_.count, 1.0);
  const double spread = kTimingNoise + 2 * seconds_.relative_error(population);
  const double total = seconds_.sum * scale;
  Estimate estimate{plan_.key, total, total / spread, total * spread, hits_ * scale, samples};
  if (plan_.key.goal == Goal::list || plan_.key.goal == Goal::count) estimate.solutions = {solutions()};
  estimate.doubt = doubt(spread);
  return estimate;
}

}  // namespace costas
