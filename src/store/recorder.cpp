#include "costas/store/recorder.hpp"

#include "costas/search/target.hpp"
#include "costas/store/ledger.hpp"
#include "files.hpp"

namespace costas {
namespace fs = std::filesystem;
namespace {

/// No more than this is held in memory, whatever the time between checkpoints.
constexpr std::size_t kMostBytes = std::size_t{16} << 20;

void forget_work(Segment& segment) {
  segment.done = {};
  segment.records.clear();
  segment.efforts.clear();
}

}  // namespace

Recorder::Recorder(RunFolder folder, const Job& job, const Plan& plan, std::string kernel)
    : folder_(std::move(folder)),
      open_(empty_segment(job, plan)),
      effort_{0, 0, std::string(program_version()), std::move(kernel), current_target()},
      process_(random_id()) {}

void Recorder::add(Segment work, double cpu_seconds, std::uint64_t steps) {
  bytes_ += work.bytes();
  open_.append(std::move(work));
  effort_.microseconds += static_cast<std::uint64_t>(cpu_seconds * 1e6);
  effort_.steps += steps;
  unsaved_ = true;
  if (bytes_ >= kMostBytes) save();
}

void Recorder::save() {
  if (!unsaved_) return;
  open_.efforts[process_] = effort_;
  const fs::path written = folder_.add(open_);
  unsaved_ = false;
  if (!replaced_.empty()) remove_file(replaced_);
  replaced_ = written;
  if (bytes_ < kLargeSegmentBytes) return;
  forget_work(open_);
  replaced_.clear();
  bytes_ = 0;
}

void compact(const RunFolder& folder, const Job& job, const Plan& plan) {
  Ledger ledger(plan, Repeats::compare);
  Segment joined = empty_segment(job, plan);
  std::vector<fs::path> parts;
  std::size_t bytes = 0;
  const auto replace_parts = [&] {
    if (parts.size() > 1) {
      folder.add(joined);
      for (const fs::path& part : parts) remove_file(part);
    }
    ledger = Ledger(plan, Repeats::compare);
    forget_work(joined);
    parts.clear();
    bytes = 0;
  };

  std::vector<Damage> left_for_the_survey;
  const auto join = [&](const fs::path& file, Segment& segment) {
    if (segment.plan != joined.plan || segment.skimmed || segment.bytes() >= kLargeSegmentBytes) return;
    ledger.enter(segment);
    bytes += segment.bytes();
    joined.append(std::move(segment));
    parts.push_back(file);
    if (bytes >= kLargeSegmentBytes) replace_parts();
  };
  folder.read_segments(job, plan.key, left_for_the_survey, join, Reading::skim);
  replace_parts();
}

}  // namespace costas
