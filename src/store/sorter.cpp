#include "sorter.hpp"

#include <unistd.h>

#include <algorithm>
#include <cstdlib>
#include <cstring>
#include <numeric>
#include <queue>

#include "files.hpp"

namespace costas {
namespace {

/// Reads one sorted run of the scratch file through a buffer.
class RunReader {
 public:
  RunReader(int file, std::uint64_t begin, std::uint64_t end, std::size_t width, std::size_t buffered)
      : file_(file), next_(begin), end_(end), width_(width), buffer_(buffered * width) {}

  [[nodiscard]] Sorter::Record record() const { return std::span(buffer_).subspan(at_, width_); }

  /// Moves to the next record, or the first; false at the end.
  bool advance(const std::filesystem::path& folder) {
    at_ += width_;
    if (at_ < filled_) return true;
    at_ = 0;
    filled_ = std::min<std::uint64_t>(buffer_.size(), end_ - next_);
    if (::pread(file_, buffer_.data(), filled_, static_cast<off_t>(next_)) != static_cast<ssize_t>(filled_)) {
      throw_errno("read a scratch file in", folder);
    }
    next_ += filled_;
    return filled_ != 0;
  }

 private:
  int file_;
  std::uint64_t next_;
  std::uint64_t end_;
  std::size_t width_;
  std::vector<std::uint8_t> buffer_;
  std::size_t at_ = 0;
  std::size_t filled_ = 0;
};

}  // namespace

Sorter::Sorter(std::size_t width, std::size_t memory, std::filesystem::path scratch_folder)
    : width_(width),
      capacity_(std::max<std::size_t>(memory / (width + sizeof(std::uint32_t)), 1)),
      scratch_folder_(std::move(scratch_folder)) {
  memory_.reserve(capacity_ * width_);
}

void Sorter::add(Record record) {
  if (memory_.size() == capacity_ * width_) spill();
  memory_.insert(memory_.end(), record.begin(), record.end());
}

void Sorter::drain(const Visit& visit) {
  if (run_ends_.empty()) return drain_memory(visit);
  spill();
  memory_.shrink_to_fit();
  merge_runs(visit);
}

void Sorter::drain_memory(const Visit& visit) {
  const auto compare = [&](std::uint32_t first, std::uint32_t second) {
    return std::memcmp(&memory_[first * width_], &memory_[second * width_], width_);
  };
  std::vector<std::uint32_t> order(memory_.size() / width_);
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order,
                    [&](std::uint32_t first, std::uint32_t second) { return compare(first, second) < 0; });
  for (std::size_t place = 0; place < order.size(); ++place) {
    if (place == 0 || compare(order[place - 1], order[place]) != 0)
      visit({&memory_[order[place] * width_], width_});
  }
  memory_.clear();
}

void Sorter::spill() {
  if (!scratch_) {
    std::string name = scratch_folder_ / ".costas-sort-XXXXXX";
    const int file = ::mkstemp(name.data());
    if (file >= 0) ::unlink(name.c_str());
    scratch_.reset(file >= 0 ? ::fdopen(file, "w") : nullptr);
    if (!scratch_) throw_errno("make a scratch file in", scratch_folder_);
  }
  std::uint64_t end = run_ends_.empty() ? 0 : run_ends_.back();
  drain_memory([&](Record record) { end += std::fwrite(record.data(), 1, width_, scratch_.get()); });
  if (std::fflush(scratch_.get()) != 0 || std::ferror(scratch_.get()) != 0) {
    throw_errno("write a scratch file in", scratch_folder_);
  }
  run_ends_.push_back(end);
}

void Sorter::merge_runs(const Visit& visit) {
  const std::size_t buffered = std::max<std::size_t>(capacity_ / run_ends_.size() / 4, 1);
  std::vector<RunReader> readers;
  readers.reserve(run_ends_.size());
  const auto later = [&](const RunReader* first, const RunReader* second) {
    return std::memcmp(first->record().data(), second->record().data(), width_) > 0;
  };
  std::priority_queue<RunReader*, std::vector<RunReader*>, decltype(later)> queue(later);
  std::uint64_t begin = 0;
  for (const std::uint64_t end : run_ends_) {
    RunReader& reader = readers.emplace_back(::fileno(scratch_.get()), begin, end, width_, buffered);
    if (reader.advance(scratch_folder_)) queue.push(&reader);
    begin = end;
  }

  std::vector<std::uint8_t> last;
  while (!queue.empty()) {
    RunReader* const least = queue.top();
    queue.pop();
    if (!std::ranges::equal(least->record(), last)) {
      last.assign(least->record().begin(), least->record().end());
      visit(last);
    }
    if (least->advance(scratch_folder_)) queue.push(least);
  }
}

}  // namespace costas
