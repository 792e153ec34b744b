// The neighbours of a window's candidates, laid out for byte permutes (see permute_search-inl.hpp).
//
// A plane is eight consecutive candidates of a word, and so one byte of a set. For each word, and each plane
// of a later bucket, there is one vector of 64 bytes. Its byte b tells which of the plane's eight candidates
// are disjoint from candidate b of the word.
#pragma once

#include <cstring>

#include "packing/columns-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace costas::packing::HWY_NAMESPACE {

constexpr int kPlaneBits = 8;
constexpr int kWordPlanes = kWordBits / kPlaneBits;

/// Byte i of the result is byte `indices[i]` of the table.
HWY_INLINE ByteVector look_up(ByteVector table, ByteVector indices) {
  return ByteVector{_mm512_permutexvar_epi8(indices.raw, table.raw)};
}

/// Multiplies each byte by the 8 x 8 bit matrix in its 64-bit word. This is a GFNI instruction, which
/// Highway 1.0 does not offer; target.cpp checks that the processor has it.
HWY_INLINE ByteVector times_matrix(ByteVector bytes, ByteVector matrices) {
  asm("vgf2p8affineqb $0, %2, %1, %0" : "=v"(bytes.raw) : "v"(bytes.raw), "v"(matrices.raw));
  return bytes;
}

HWY_INLINE ByteVector in_every_word(Word word) { return hn::BitCast(kBytes, hn::Set(kWords, word)); }

class PermuteTables {
 public:
  void reset(const Window& window) {
    window_ = &window;
    ready_ = 0;
    int planes = 0;
    for (int word = 0; word < window.words; ++word) {
      const int count = static_cast<int>(window.members[word].size());
      first_plane_[word] = planes;
      const Word members = window.member_bits(word);
      std::memcpy(&members_[planes], &members, sizeof members);
      planes += (count + kPlaneBits - 1) / kPlaneBits;
      if (window.bucket_of_word[word] > 0)
        fill_cells(word);  // nothing looks for neighbours in the first bucket
    }
    COSTAS_ENSURE(planes <= kMostPlanes);
    first_plane_[window.words] = planes;
  }

  /// The planes of a word run up to the first plane of the next.
  [[nodiscard]] int first_plane(int word) const { return first_plane_[word]; }

  /// The word's vectors, by plane. They are made on first use, because few searches reach the last buckets.
  [[nodiscard]] const ByteVector* neighbours_of(int word) {
    if ((ready_ >> word & 1) == 0) fill_neighbours(word);
    ready_ |= WordMask{1} << word;
    return neighbours_[word];
  }

 private:
  static constexpr int kMostPlanes = kMaxWords * kWordPlanes;
  static constexpr int kPlanesAtOnce = 4;
  // fill_cells() writes all the planes of a word, even those that it does not use, and fill_neighbours()
  // works on kPlanesAtOnce at a time, so both run past the last plane. The spacing makes each row of a table
  // an odd number of cache lines, so that the rows do not compete for the same cache sets.
  static constexpr int kCellSpacing = 2;
  static constexpr int kCellPlanes = kMostPlanes + kWordPlanes + kCellSpacing;
  static constexpr int kNeighbourSpacing = 3;
  static constexpr int kNeighbourPlanes = kMostPlanes + kPlanesAtOnce + kNeighbourSpacing;

  /// For each row, plane and column, which of the plane's candidates have a dot there.
  HWY_NOINLINE void fill_cells(int word) {
    // For each eight columns, a candidate becomes a byte with one bit set if its dot is in one of them. The
    // eight bytes of a plane are then transposed as an 8 x 8 matrix of bits. That transposition reverses the
    // order of the candidates, so they are reversed before it.
    COSTAS_ASSERT(first_plane_[word] + kWordPlanes <= kCellPlanes);
    const ByteVector bit_of_byte = in_every_word(0x8040201008040201);
    const ByteVector reversed = hn::Iota(kBytes, 0) ^ hn::Set(kBytes, kPlaneBits - 1);
    const ByteVector eighth_of_byte = hn::ShiftRight<3>(hn::Iota(kBytes, 0));
    __m512i one_hot[4];
    HWY_UNROLL(4)
    for (int v = 0; v < 4; ++v)
      one_hot[v] = hn::IfThenElseZero(eighth_of_byte == hn::Set(kBytes, v), bit_of_byte).raw;
    const __m512i low_pairs = _mm512_setr_epi64(0, 8, 1, 9, 2, 10, 3, 11);
    const __m512i high_pairs = _mm512_setr_epi64(4, 12, 5, 13, 6, 14, 7, 15);
    const __m512i low_quads = _mm512_setr_epi64(0, 1, 8, 9, 2, 3, 10, 11);
    const __m512i high_quads = _mm512_setr_epi64(4, 5, 12, 13, 6, 7, 14, 15);

    for (int row = 0, rows = window_->columns.rows(), first = first_plane_[word]; row < rows; ++row) {
      const ByteVector columns = hn::TableLookupBytes(hn::LoadU(kBytes, window_->columns_of(word, row)),
                                                      reversed & hn::Set(kBytes, 15));
      __m512i eighths[4];  // word k of vector v: plane k, columns 8v to 8v + 7
      HWY_UNROLL(4)
      for (int v = 0; v < 4; ++v)
        eighths[v] = times_matrix(bit_of_byte, look_up(ByteVector{one_hot[v]}, columns)).raw;
      HWY_UNROLL(2)
      for (int half = 0; half < 2; ++half) {
        const __m512i left =
            _mm512_permutex2var_epi64(eighths[0], half == 0 ? low_pairs : high_pairs, eighths[1]);
        const __m512i right =
            _mm512_permutex2var_epi64(eighths[2], half == 0 ? low_pairs : high_pairs, eighths[3]);
        _mm512_storeu_si512(through_cell_[row][first + 4 * half],
                            _mm512_permutex2var_epi64(left, low_quads, right));
        _mm512_storeu_si512(through_cell_[row][first + 4 * half + 2],
                            _mm512_permutex2var_epi64(left, high_quads, right));
      }
    }
  }

  /// A candidate's neighbours are the members of a plane that pass through none of its cells.
  HWY_NOINLINE void fill_neighbours(int word) {
    const int planes = first_plane_[window_->words_after(window_->bucket_of_word[word])];
    const int rows = window_->columns.rows();
    for (int plane = 0; plane < planes; plane += kPlanesAtOnce) {
      COSTAS_ASSERT(plane + kPlanesAtOnce <= kNeighbourPlanes);
      ByteVector met[kPlanesAtOnce];
      HWY_UNROLL(4)
      for (ByteVector& vector : met) vector = hn::Zero(kBytes);
      for (int row = 0; row < rows; ++row) {
        HWY_UNROLL(4)
        for (int i = 0; i < kPlanesAtOnce; ++i) {
          const __m256i cells = hn::Load(hn::Full256<std::uint8_t>(), through_cell_[row][plane + i]).raw;
          met[i] = met[i] | look_up(ByteVector{_mm512_castsi256_si512(cells)},
                                    hn::LoadU(kBytes, window_->columns_of(word, row)));
        }
      }
      HWY_UNROLL(4)
      for (int i = 0; i < kPlanesAtOnce; ++i) {
        neighbours_[word][plane + i] = hn::AndNot(met[i], hn::Set(kBytes, members_[plane + i]));
      }
    }
    COSTAS_ASSERT(window_->confirms_neighbours(word, [&](int a, int b) HWY_ATTR {
      return (hn::ExtractLane(neighbours_[word][b / kPlaneBits], a) >> b % kPlaneBits & 1) != 0;
    }));
  }

  const Window* window_ = nullptr;
  /// The words whose vectors have been made.
  WordMask ready_ = 0;
  std::array<int, kMaxWords + 1> first_plane_{};
  /// By plane, the bits that stand for a candidate.
  std::array<std::uint8_t, kMostPlanes + kWordPlanes> members_{};
  /// By row, plane and column.
  alignas(64) std::uint8_t through_cell_[kMaxSearchOrder][kCellPlanes][kMaxSearchOrder];
  ByteVector neighbours_[kMaxWords][kNeighbourPlanes];
};

}  // namespace costas::packing::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
