// Turns a window's candidates from one array after another into one row after another.
#if defined(COSTAS_PACKING_WINDOW_DOTS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef COSTAS_PACKING_WINDOW_DOTS_INL
#undef COSTAS_PACKING_WINDOW_DOTS_INL
#else
#define COSTAS_PACKING_WINDOW_DOTS_INL
#endif

#include <cstring>

#include "packing/bit_sets-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace costas::packing::HWY_NAMESPACE {

constexpr hn::CappedTag<std::uint8_t, kWordBits> kBytes;
constexpr int kVectorBytes = static_cast<int>(hn::MaxLanes(kBytes));
using ByteVector = hn::Vec<decltype(kBytes)>;

/// For each row, the column of each candidate of one word.
struct alignas(64) WordRows {
  std::uint8_t columns[kMaxSearchOrder][kWordBits];
};

/// Candidates of different lanes never meet on the line itself, so that row is left out. (If the line is a
/// column, the square is taken as transposed.) Order 17 then fits one block of 16 rows.
class WindowDots {
 public:
  void reset(const ArrayTable& table, Line line, const Window& window) {
    rows_ = table.order() - 1;
    for (int word = 0; word < window.words; ++word) {
      for (int first_row = 0; first_row < rows_; first_row += kBlock) {
        transpose_block(table.along(line), window.members[word], first_row, line.index, by_word_[word]);
      }
    }
  }

  [[nodiscard]] int rows() const { return rows_; }
  [[nodiscard]] const std::uint8_t* columns(int word, int row) const { return by_word_[word].columns[row]; }

 private:
  static constexpr int kBlock = 16;

#if HWY_TARGET == HWY_SCALAR
  void transpose_block(const Dots* view, std::span<const ArrayId> ids, int first_row, int line,
                       WordRows& out) const {
    for (int row = first_row; row < std::min(first_row + kBlock, rows_); ++row) {
      for (std::size_t bit = 0; bit < ids.size(); ++bit) {
        out.columns[row][bit] = view[ids[bit]].at[row < line ? row : row + 1];
      }
    }
  }
#else
  HWY_NOINLINE static void transpose_block(const Dots* view, std::span<const ArrayId> ids, int first_row,
                                           int line, WordRows& out) {
    // Vector i takes candidates i, i + 16, ..., so that transposing each 16 x 16 block leaves them in order.
    constexpr int kBlocks = kVectorBytes / kBlock;
    constexpr hn::Full128<std::uint8_t> kRows;
    const auto before_line = hn::Iota(kRows, first_row) < hn::Set(kRows, line);
    alignas(64) std::uint8_t gathered[kBlock][kBlocks][kBlock];
    for (std::size_t first = 0; first < ids.size(); first += kVectorBytes) {
      for (std::size_t i = 0; i < std::min<std::size_t>(kVectorBytes, ids.size() - first); ++i) {
        const std::uint8_t* dots = view[ids[first + i]].at.data() + first_row;
        const auto without_line =
            hn::IfThenElse(before_line, hn::Load(kRows, dots), hn::LoadU(kRows, dots + 1));
        hn::Store(without_line, kRows, gathered[i % kBlock][i / kBlock]);
      }
      ByteVector rows[kBlock];
      HWY_UNROLL(16)
      for (int i = 0; i < kBlock; ++i) rows[i] = hn::Load(kBytes, gathered[i][0]);
      HWY_UNROLL(4)
      for (int round = 0; round < 4; ++round) shuffle(rows);
      HWY_UNROLL(16)
      for (int i = 0; i < kBlock; ++i) hn::Store(rows[i], kBytes, &out.columns[first_row + i][first]);
    }
  }

  /// A perfect shuffle; four of them are a transposition.
  static HWY_INLINE void shuffle(ByteVector (&rows)[kBlock]) {
    ByteVector mixed[kBlock];
    HWY_UNROLL(8)
    for (int i = 0; i < kBlock / 2; ++i) {
      mixed[2 * i] = hn::InterleaveLower(kBytes, rows[i], rows[i + kBlock / 2]);
      mixed[2 * i + 1] = hn::InterleaveUpper(kBytes, rows[i], rows[i + kBlock / 2]);
    }
    HWY_UNROLL(16)
    for (int i = 0; i < kBlock; ++i) rows[i] = mixed[i];
  }
#endif

  int rows_ = 0;
  WordRows by_word_[kMaxWords];
};

}  // namespace costas::packing::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
