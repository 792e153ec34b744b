// Drives the real Scheduler with simulated workers, to show how a run scales past the machines at hand.
//
//   scheduler_simulation [CORE_HOURS [BLOCKS]]
//
// The model is meant to be unkind. The cost of a block falls fiftyfold along the tree, varies log-normally
// between stretches of neighbours, and is next to nothing in half of them. One master takes the reports in
// turn.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <queue>
#include <random>
#include <vector>

#include "costas/cluster/scheduler.hpp"

namespace costas {
namespace {

constexpr double kCheckpointSeconds = 60;
constexpr double kMasterSecondsAReport = 50e-6;
/// Each way, most of it the sleep between two looks for a message.
constexpr double kLatencySeconds = 2e-3;
/// Starting MPI, and setting up the search.
constexpr double kStartSeconds = 20;
/// At the end, the first rank reads, joins and deletes a segment from each of the others.
constexpr double kSecondsASegment = 10e-3;
constexpr double kSavesAnHour = 3600 / (0.75 * kCheckpointSeconds);

class Tree {
 public:
  Tree(BlockId blocks, double cpu_seconds) : width_((blocks - 1) / kStretches + 1), before_(1, 0.0) {
    std::mt19937_64 random(1);
    std::lognormal_distribution<double> spread(0, 1.5);
    for (BlockId first = 0; first < blocks; first += width_) {
      const double trend = std::pow(50, -static_cast<double>(first) / static_cast<double>(blocks));
      before_.push_back(before_.back() + trend * spread(random) * (random() % 2 == 0 ? 1 : 1e-6));
    }
    const double scale = cpu_seconds / seconds_before(blocks);
    for (double& sum : before_) sum *= scale;
  }

  [[nodiscard]] double seconds_before(BlockId block) const {
    const std::size_t stretch = std::min<std::size_t>(block / width_, before_.size() - 2);
    const double part = static_cast<double>(block - stretch * width_) / static_cast<double>(width_);
    return before_[stretch] + part * (before_[stretch + 1] - before_[stretch]);
  }

  /// As a worker does it: block by block, until one ends past the slice.
  [[nodiscard]] Report search(const Assignment& assignment) const {
    Report report{assignment.worker, {}, 0, 0};
    for (const BlockRange range : assignment.blocks) {
      const double start = seconds_before(range.first);
      const double end_of_slice = start + assignment.slice_seconds - report.cpu_seconds;
      BlockRange cut{range.first, end_of_slice > start ? range.last : range.first};
      while (cut.first < cut.last) {
        const BlockId middle = cut.first + cut.size() / 2;
        cut = seconds_before(middle) < end_of_slice ? BlockRange{middle + 1, cut.last}
                                                    : BlockRange{cut.first, middle};
      }
      report.blocks_done += cut.first - range.first;
      report.cpu_seconds += seconds_before(cut.first) - start;
      if (cut.first < range.last) report.handed_back.push_back({cut.first, range.last});
    }
    return report;
  }

 private:
  static constexpr std::uint64_t kStretches = 100'000;

  std::uint64_t width_;
  /// The cost of all the stretches before each.
  std::vector<double> before_;
};

struct Simulated {
  double seconds = 0;
  std::uint64_t reports = 0;
  std::size_t most_ranges = 0;
};

Simulated simulate(const Tree& tree, BlockId blocks, WorkerId workers) {
  using Arrival = std::pair<double, WorkerId>;
  std::priority_queue<Arrival, std::vector<Arrival>, std::greater<>> arrivals;
  std::vector<Report> reports(workers);
  Scheduler scheduler(work_of({}, blocks, {}), workers, kCheckpointSeconds);
  Simulated run{kStartSeconds};
  while (!scheduler.finished()) {
    for (const Assignment& assignment : scheduler.assign()) {
      run.seconds += kMasterSecondsAReport;
      const Report& report = reports[assignment.worker] = tree.search(assignment);
      arrivals.emplace(run.seconds + report.cpu_seconds + 2 * kLatencySeconds, assignment.worker);
    }
    run.seconds = std::max(run.seconds, arrivals.top().first);
    scheduler.receive(reports[arrivals.top().second]);
    arrivals.pop();
    ++run.reports;
    run.most_ranges = std::max(run.most_ranges, scheduler.waiting_ranges());
  }
  return run;
}

}  // namespace
}  // namespace costas

int main(int argc, char** argv) {
  using namespace costas;
  const double hours = argc > 1 ? std::strtod(argv[1], nullptr) : 10'000;
  const double blocks = argc > 2 ? std::strtod(argv[2], nullptr) : 1e9;
  if (!(hours > 0 && hours <= 1e7 && blocks >= 1 && blocks <= 1e18)) {
    fmt::print(stderr, "usage: scheduler_simulation [CORE_HOURS [BLOCKS]]\n");
    return 2;
  }
  fmt::print("Simulated: {} blocks, one worker a rank.\n\n", blocks);
  fmt::print(
      "| workers | core-hours | hours | efficiency | before the last compaction | reports a second | "
      "ranges held | files an hour |\n|--:|--:|--:|--:|--:|--:|--:|--:|\n");
  for (const WorkerId workers : {10, 100, 1000, 4096, 10'000, 30'000, 100'000}) {
    // A few workers get a shorter job, which is the harder case, lest the simulation itself take long.
    const double job = std::min(hours, 2.5 * workers);
    const Simulated run =
        simulate(Tree(static_cast<BlockId>(blocks), job * 3600), static_cast<BlockId>(blocks), workers);
    const double ideal = job * 3600 / workers;
    const double seconds = run.seconds + workers * kSecondsASegment;
    fmt::print("| {} | {} | {:.2f} | {:.1f}% | {:.1f}% | {:.0f} | {} | {:.0f} |\n", workers, job,
               seconds / 3600, 100 * ideal / seconds, 100 * ideal / run.seconds,
               static_cast<double>(run.reports) / run.seconds, run.most_ranges, workers * kSavesAnHour);
  }
}
