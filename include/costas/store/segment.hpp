// A segment is a record of finished work. Its file never changes once it has its name.
#pragma once

#include <cstdint>
#include <filesystem>
#include <map>
#include <string>
#include <vector>

#include "costas/search/findings.hpp"
#include "costas/store/job.hpp"

namespace costas {

/// A finished block. One whose tally is empty needs no record.
struct BlockRecord {
  BlockId block = 0;
  Tally tally;
  /// As in Findings.
  std::vector<std::uint8_t> solutions;

  /// The same for any order of the solutions, which kernels are free to choose.
  [[nodiscard]] std::uint64_t digest() const;
  [[nodiscard]] std::size_t bytes() const;
};

/// All that one process has spent on one search so far.
struct Effort {
  std::uint64_t microseconds = 0;
  std::uint64_t steps = 0;
  std::string program;
  std::string kernel;
  std::string target;
};

/// By a random number that stands for the process. Of two entries for one process the greater holds, so time
/// is counted once however often segments are copied or compacted.
using Efforts = std::map<std::uint64_t, Effort>;
void combine(Efforts& efforts, const Efforts& more);

/// A segment with this much in it is never written again.
inline constexpr std::size_t kLargeSegmentBytes = std::size_t{4} << 20;

/// To skim is to leave the solutions of large segments unread, and so unchecked. A long listing takes minutes
/// to read whole, which a job at its time limit does not have.
enum class Reading : std::uint8_t { whole, skim };

struct Segment {
  /// The fingerprints of the job and the plan that the work belongs to.
  std::uint64_t job = 0;
  std::uint64_t plan = 0;
  SearchKey key;
  int order = 0;

  BlockSet done;
  std::vector<BlockRecord> records;
  /// The greatest solution met, whether or not its block was finished.
  Packing witness;
  Efforts efforts;
  /// Its records lack their solutions, so it must not be written or compared.
  bool skimmed = false;

  /// Adds the work of a segment that has no record of a block that this one has.
  void append(Segment other);
  [[nodiscard]] std::size_t bytes() const;
};

[[nodiscard]] Segment empty_segment(const Job& job, const Plan& plan);

/// The file appears whole or not at all.
void write_segment(const std::filesystem::path& path, const Segment& segment);
/// Throws StorageError if it is damaged, and InputError if its format is newer than this program.
[[nodiscard]] Segment read_segment(const std::filesystem::path& path, Reading reading = Reading::whole);

}  // namespace costas
