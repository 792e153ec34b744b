// A node's candidates as one string of bytes for each row: the column of each candidate's dot there.
//
// Candidates of different buckets never meet on the node's line, so that row is left out; order 17 then fits
// one block of 16 rows. If the line is a column, the square is taken as transposed.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

namespace costas::packing {

class Columns {
 public:
  static constexpr int kRowsInBlock = 16;

  void reset(int rows, std::size_t candidates) {
    rows_ = rows;
    // Each row has one chunk for the candidates that do not fill a whole one, and one for a vector that
    // starts at its last candidate. An odd length keeps the rows from competing for the same cache sets.
    constexpr std::size_t kPartChunk = 1;
    constexpr std::size_t kOverrunChunk = 1;
    stride_ = (candidates / sizeof(Chunk) + kPartChunk + kOverrunChunk) | 1;
    // Rows are written a whole block at a time.
    const std::size_t chunks = stride_ * (rows / kRowsInBlock + 1) * kRowsInBlock;
    if (chunks_.size() < chunks) chunks_.resize(chunks);
    filled_ = true;
  }
  /// Call it when the candidates change.
  void mark_stale() { filled_ = false; }

  [[nodiscard]] bool filled() const { return filled_; }
  [[nodiscard]] int rows() const { return rows_; }
  /// The bytes from one row to the next.
  [[nodiscard]] std::size_t stride() const { return stride_ * sizeof(Chunk); }
  [[nodiscard]] std::uint8_t* row(int row) {
    return reinterpret_cast<std::uint8_t*>(&chunks_[row * stride_]);
  }
  [[nodiscard]] const std::uint8_t* row(int row) const {
    return reinterpret_cast<const std::uint8_t*>(&chunks_[row * stride_]);
  }

 private:
  struct alignas(64) Chunk {
    std::array<std::uint8_t, 64> bytes;
  };

  bool filled_ = false;
  int rows_ = 0;
  std::size_t stride_ = 0;
  std::vector<Chunk> chunks_;
};

}  // namespace costas::packing
