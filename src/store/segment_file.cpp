// The layout of a segment's file.
#include <algorithm>
#include <stdexcept>
#include <utility>

#include "core/digest.hpp"
#include "costas/core/array_bytes.hpp"
#include "costas/store/segment.hpp"
#include "h5_failure.hpp"
#include "halves.hpp"
#include "layout.hpp"

namespace costas {
namespace {

using Numbers = std::vector<std::uint64_t>;

constexpr std::string_view kFormat = "costas segment";
/// The block, its hits, four weights by automorphisms, the Vatican weight and the extendable hits.
constexpr std::uint64_t kTallyColumns = 8;
/// The row of the tallies, the number of the sum, and its two halves.
constexpr std::uint64_t kSumColumns = 4;
/// Far more than any search has. It keeps a wrong file from asking for all the memory.
constexpr std::uint64_t kMostSums = 1U << 16;
/// The process, its microseconds and its steps.
constexpr std::uint64_t kEffortColumns = 3;
/// Solutions go to and from a file through a buffer of about this size.
constexpr std::size_t kBufferBytes = std::size_t{1} << 20;

/// HDF5's checksums catch flipped bits. This also catches a file that was edited, or written wrongly.
std::uint64_t digest_of(const Segment& segment) {
  Digest digest;
  digest.add(segment.job).add(segment.plan).add(segment.key.size).add(static_cast<int>(segment.key.goal));
  for (const BlockRange range : segment.done.ranges()) digest.add(range.first).add(range.last);
  for (const BlockRecord& record : segment.records) digest.add(record.digest());
  return digest.add(to_bytes(segment.witness)).value();
}

/// Most sums of a block are zero, so only the others are stored.
void write_sums(const h5::Node& root, const std::vector<BlockRecord>& records) {
  Numbers rows;
  for (std::size_t record = 0; record < records.size(); ++record) {
    const std::vector<Wide>& sums = records[record].tally.sums;
    for (std::size_t index = 0; index < sums.size(); ++index) {
      if (sums[index] != 0)
        rows.insert(rows.end(), {record, index, low_half(sums[index]), high_half(sums[index])});
    }
  }
  if (rows.empty()) return;
  root.use_second_format();
  root.write("sums", rows, {kSumColumns});
}

void read_sums(const h5::Node& root, std::vector<BlockRecord>& records) {
  const Numbers rows = root.has("sums") ? root.read<std::uint64_t>("sums") : Numbers();
  for (std::size_t at = 0; at + kSumColumns <= rows.size(); at += kSumColumns) {
    const std::uint64_t index = rows[at + 1];
    if (rows[at] >= records.size() || index >= kMostSums)
      root.damaged("it has a sum that belongs to no block");
    std::vector<Wide>& sums = records[rows[at]].tally.sums;
    sums.resize(std::max<std::size_t>(sums.size(), index + 1));
    sums[index] = from_halves(rows[at + 2], rows[at + 3]);
  }
}

void write_solutions(const h5::Node& root, const Segment& segment) {
  const h5::RowShape shape{static_cast<std::uint64_t>(segment.key.size),
                           static_cast<std::uint64_t>(segment.order)};
  std::vector<std::uint8_t> buffer;
  // A table that can grow takes longer to make, so there is one only once the buffer overflows.
  std::optional<h5::ByteTable> table;
  for (const BlockRecord& record : segment.records) {
    if (buffer.size() + record.solutions.size() <= kBufferBytes) {
      buffer.insert(buffer.end(), record.solutions.begin(), record.solutions.end());
      continue;
    }
    if (!table) table.emplace(root.create_table("solutions", shape));
    table->append(buffer);
    table->append(record.solutions);
    buffer.clear();
  }
  table ? table->append(buffer) : root.write("solutions", buffer, shape);
}

void write_records(const h5::Node& root, const Segment& segment) {
  const std::uint64_t order = segment.order;
  const bool by_cell = std::ranges::any_of(
      segment.records, [](const BlockRecord& record) { return !record.tally.weight_by_empty_cell.empty(); });
  Numbers tallies;
  Numbers cells;
  for (const auto& [block, tally, bytes] : segment.records) {
    const auto& weights = tally.weight_by_automorphisms;
    tallies.insert(tallies.end(), {block, tally.hits, weights[0], weights[1], weights[2], weights[3],
                                   tally.vatican_weight, tally.extendable});
    if (!by_cell) continue;
    cells.insert(cells.end(), tally.weight_by_empty_cell.begin(), tally.weight_by_empty_cell.end());
    cells.resize(tallies.size() / kTallyColumns * order * order);
  }
  root.write("tallies", tallies, {kTallyColumns});
  write_solutions(root, segment);
  if (by_cell) root.write("empty_cell_weights", cells, {order, order});
  write_sums(root, segment.records);
}

bool has_many_solutions(const h5::Node& root) {
  const h5::ByteTable solutions = root.open_table("solutions");
  return solutions.rows() * solutions.row_bytes() >= kLargeSegmentBytes;
}

/// Hands out the rows of a table in turn. A few rows come from a buffer, since each read has a cost of its
/// own, and many come straight from the file, so that they are not held twice.
class RowReader {
 public:
  explicit RowReader(h5::ByteTable table) : table_(std::move(table)) {}

  [[nodiscard]] std::size_t row_bytes() const { return table_.row_bytes(); }
  [[nodiscard]] std::uint64_t rows_left() const { return table_.rows() - next_; }

  std::vector<std::uint8_t> take(std::uint64_t rows) {
    const std::uint64_t first = std::exchange(next_, next_ + rows);
    if (rows * row_bytes() >= kBufferBytes) return table_.read(first, rows);
    if (next_ > buffer_end_) {
      buffer_begin_ = first;
      buffer_end_ = std::min(table_.rows(), first + kBufferBytes / row_bytes() + 1);
      buffer_ = table_.read(first, buffer_end_ - first);
    }
    const auto own = std::span(buffer_).subspan((first - buffer_begin_) * row_bytes(), rows * row_bytes());
    return {own.begin(), own.end()};
  }

 private:
  h5::ByteTable table_;
  std::uint64_t next_ = 0;
  std::vector<std::uint8_t> buffer_;
  std::uint64_t buffer_begin_ = 0;
  std::uint64_t buffer_end_ = 0;
};

void read_records(const h5::Node& root, Segment& segment) {
  const auto tallies = root.read<std::uint64_t>("tallies");
  const bool with_solutions = segment.key.goal == Goal::list && !segment.skimmed;
  RowReader solutions(root.open_table("solutions"));
  const auto cells =
      root.has("empty_cell_weights") ? root.read<std::uint64_t>("empty_cell_weights") : Numbers();
  const std::size_t count = tallies.size() / kTallyColumns;
  const std::size_t width = with_solutions ? segment.key.size * segment.order : 0;
  if (width != 0 && solutions.rows_left() != 0 && solutions.row_bytes() != width)
    root.damaged("its solutions have the wrong shape");

  for (std::size_t index = 0; index < count; ++index) {
    const std::uint64_t* const row = &tallies[index * kTallyColumns];
    const auto weights = std::span(cells).subspan(index * (cells.size() / count), cells.size() / count);
    BlockRecord record{
        row[0],
        {row[1], {row[2], row[3], row[4], row[5]}, row[6], row[7], {weights.begin(), weights.end()}, {}},
        {}};
    if (width != 0 && record.tally.hits > solutions.rows_left()) root.damaged("a solution is missing");
    if (!segment.done.contains(record.block)) root.damaged("it has hits in a block that it does not cover");
    if (width != 0 && record.tally.hits != 0) record.solutions = solutions.take(record.tally.hits);
    segment.records.push_back(std::move(record));
  }
  if (!segment.skimmed && solutions.rows_left() * solutions.row_bytes() != 0)
    root.damaged("it has solutions that belong to no block");
  read_sums(root, segment.records);
}

void write_efforts(const h5::Node& root, const Efforts& efforts) {
  Numbers numbers;
  std::vector<std::string> programs;
  std::vector<std::string> kernels;
  std::vector<std::string> targets;
  for (const auto& [process, effort] : efforts) {
    numbers.insert(numbers.end(), {process, effort.microseconds, effort.steps});
    programs.push_back(effort.program);
    kernels.push_back(effort.kernel);
    targets.push_back(effort.target);
  }
  root.write("efforts", numbers, {kEffortColumns});
  root.write_texts("programs", programs);
  root.write_texts("kernels", kernels);
  root.write_texts("targets", targets);
}

Efforts read_efforts(const h5::Node& root) {
  const auto numbers = root.read<std::uint64_t>("efforts");
  const auto programs = root.read_texts("programs");
  const auto kernels = root.read_texts("kernels");
  const auto targets = root.read_texts("targets");
  const std::size_t count = numbers.size() / kEffortColumns;
  if (programs.size() != count || kernels.size() != count || targets.size() != count) {
    root.damaged("its efforts do not line up");
  }
  Efforts efforts;
  for (std::size_t index = 0; index < count; ++index) {
    const std::uint64_t* const row = &numbers[index * kEffortColumns];
    efforts[row[0]] = {row[1], row[2], programs[index], kernels[index], targets[index]};
  }
  return efforts;
}

Segment read_once(const std::filesystem::path& path, Reading reading) {
  const h5::Node root = h5::open(path, kFormat);
  Segment segment;
  segment.job = root.number("job");
  segment.plan = root.number("search");
  segment.key = read_key(root);
  segment.order = static_cast<int>(root.number("order"));

  const auto ranges = root.read<std::uint64_t>("blocks");
  for (std::size_t at = 0; at + 1 < ranges.size(); at += 2) segment.done.insert({ranges[at], ranges[at + 1]});
  segment.skimmed = reading == Reading::skim && has_many_solutions(root);
  read_records(root, segment);
  segment.witness = to_arrays(root.read<std::uint8_t>("witness"), segment.order);
  segment.efforts = read_efforts(root);
  if (!segment.skimmed && digest_of(segment) != root.number("digest")) root.damaged("its digest is wrong");
  return segment;
}

}  // namespace

void write_segment(const std::filesystem::path& path, const Segment& segment) {
  if (segment.skimmed) throw std::invalid_argument("a skimmed segment cannot be written");
  h5::Draft draft(path, kFormat);
  const h5::Node& root = draft.root();
  root.set_number("job", segment.job);
  root.set_number("search", segment.plan);
  write_key(root, segment.key);
  root.set_number("order", segment.order);
  root.set_number("digest", digest_of(segment));

  Numbers ranges;
  for (const BlockRange range : segment.done.ranges()) ranges.insert(ranges.end(), {range.first, range.last});
  root.write("blocks", ranges, {2});
  write_records(root, segment);
  root.write("witness", to_bytes(segment.witness), {static_cast<std::uint64_t>(segment.order)});
  write_efforts(root, segment.efforts);
  draft.publish();
}

Segment read_segment(const std::filesystem::path& path, Reading reading) {
  return h5::read_patiently(path, [&] { return read_once(path, reading); });
}

}  // namespace costas
