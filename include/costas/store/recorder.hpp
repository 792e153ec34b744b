// Writing segments, and keeping them few. A file is deleted only after one that holds all its work is safely
// in place, so a kill at any point leaves at worst some work recorded twice.
#pragma once

#include "costas/store/run_folder.hpp"

namespace costas {

/// The work of one process in one search. Each save replaces the segment before it, until that is large.
class Recorder {
 public:
  Recorder(RunFolder folder, const Job& job, const Plan& plan, std::string kernel);

  /// Saves at once if that makes it full.
  void add(Segment work, double cpu_seconds, std::uint64_t steps);
  /// Writes a segment if anything was added since the last. If it throws StorageError, as add() then does
  /// too, all the work is still held and a later call may save it.
  void save();
  /// It holds as much as it should keep in memory, which lasts only while saving fails.
  [[nodiscard]] bool is_full() const;

 private:
  RunFolder folder_;
  Segment open_;
  Effort effort_;
  std::uint64_t process_;
  std::filesystem::path replaced_;
  std::size_t bytes_ = 0;
  bool unsaved_ = false;
  /// Memory ran out while work was being added, so a block may be marked as done and lack its record.
  bool half_added_ = false;
};

/// Joins the small segments of a search, and leaves them as they are if that cannot be written. Throws
/// CheckError if two records of a block differ.
void compact(const RunFolder& folder, const Job& job, const Plan& plan);

}  // namespace costas
