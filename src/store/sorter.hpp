// Sorts records of one width and drops repeats, in bounded memory: what does not fit is sorted in runs on
// disk, and the runs are merged.
#pragma once

#include <cstdint>
#include <cstdio>
#include <filesystem>
#include <functional>
#include <memory>
#include <span>
#include <vector>

namespace costas {

class Sorter {
 public:
  using Record = std::span<const std::uint8_t>;
  using Visit = std::function<void(Record)>;

  /// The scratch file has no name in its folder, so a kill leaves nothing behind.
  Sorter(std::size_t width, std::size_t memory, std::filesystem::path scratch_folder);

  void add(Record record);
  /// Visits the distinct records in ascending order. Call it once.
  void drain(const Visit& visit);

 private:
  void drain_memory(const Visit& visit);
  void spill();
  void merge_runs(const Visit& visit);

  std::size_t width_;
  std::size_t capacity_;
  std::filesystem::path scratch_folder_;
  std::vector<std::uint8_t> memory_;
  std::unique_ptr<std::FILE, int (*)(std::FILE*)> scratch_{nullptr, std::fclose};
  /// Where each run ends in the scratch file.
  std::vector<std::uint64_t> run_ends_;
};

}  // namespace costas
