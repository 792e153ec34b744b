#include "costas/store/recorder.hpp"

#include <new>

#include "costas/core/errors.hpp"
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

/// For a segment whose work is also in a newer one. If it stays, that work still counts once.
void remove_if_possible(const fs::path& segment) {
  std::error_code ignored;
  fs::remove(segment, ignored);
}

void replace_if_possible(const RunFolder& folder, const std::vector<fs::path>& parts, const Segment& joined) {
  try {
    folder.add(joined);
  } catch (const StorageError&) {
    return;
  }
  for (const fs::path& part : parts) remove_if_possible(part);
}

}  // namespace

Recorder::Recorder(RunFolder folder, const Job& job, const Plan& plan, std::string kernel)
    : folder_(std::move(folder)),
      open_(empty_segment(job, plan)),
      effort_{0, 0, std::string(program_version()), std::move(kernel), current_target()},
      process_(random_id()) {}

void Recorder::add(Segment work, double cpu_seconds, std::uint64_t steps) {
  if (half_added_) throw std::bad_alloc();
  // The one large allocation comes first, so that running out of memory nearly always leaves the work intact.
  const std::size_t records = open_.records.size() + work.records.size();
  if (records > open_.records.capacity()) open_.records.reserve(2 * records);
  bytes_ += work.bytes();
  half_added_ = true;
  open_.append(std::move(work));
  half_added_ = false;
  effort_.microseconds += static_cast<std::uint64_t>(cpu_seconds * 1e6);
  effort_.steps += steps;
  unsaved_ = true;
  if (is_full()) save();
}

bool Recorder::is_full() const { return bytes_ >= kMostBytes; }

void Recorder::save() {
  if (half_added_) throw std::bad_alloc();
  if (!unsaved_) return;
  open_.efforts[process_] = effort_;
  const fs::path written = folder_.add(open_);
  unsaved_ = false;
  if (!replaced_.empty()) remove_if_possible(replaced_);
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
    if (parts.size() > 1) replace_if_possible(folder, parts, joined);
    ledger = Ledger(plan, Repeats::compare);
    forget_work(joined);
    parts.clear();
    bytes = 0;
  };

  std::vector<Damage> damage;  // The survey that follows finds the same, and reports it.
  const auto join = [&](const fs::path& file, Segment& segment) {
    if (segment.plan != joined.plan || segment.skimmed || segment.bytes() >= kLargeSegmentBytes) return;
    ledger.enter(segment);
    bytes += segment.bytes();
    joined.append(std::move(segment));
    parts.push_back(file);
    if (bytes >= kLargeSegmentBytes) replace_parts();
  };
  folder.read_segments(job, plan.key, damage, join, Reading::skim);
  replace_parts();
}

}  // namespace costas
