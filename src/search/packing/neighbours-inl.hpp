// For each candidate of a window, the set of candidates in later buckets that are disjoint from it.
//
// Comparing arrays pair by pair would cost more than the search. Instead the set through each cell of the
// square is made once, and a candidate's neighbours are whatever passes through none of its cells.
//
// It has no include guard, because it is included from one place, once for each vector target.

#include "packing/columns-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace costas::packing::HWY_NAMESPACE {

class Neighbours {
 public:
  /// Indexed by word * 64 + bit.
  using Pool = SetPool<kMaxWords * kWordBits>;

  void reset(const Window& window) {
    window_ = &window;
    ready_ = 0;
    // Nothing ever looks for neighbours in the first bucket.
    const int words = window.words_after(0);
    for (int word = 0; word < words; ++word) split_into_digits(word);
    for (int word = 0; word < words; word += kVectorWords) {
      for (int row = 0; row < window_->columns.rows(); ++row) fill_cells(row, word);
    }
  }

  /// Makes the sets of the word's candidates, if this is their first use. Few searches reach the last
  /// buckets.
  HWY_INLINE void prepare(int word) {
    if ((ready_ >> word & 1) != 0) return;
    ready_ |= WordMask{1} << word;
    with_length(window_->words_after(window_->bucket_of_word[word]),
                [&]<int Words>() HWY_ATTR { fill_neighbours<Words>(word); });
    COSTAS_ASSERT(window_->confirms_neighbours(word, [&](int a, int b) HWY_ATTR {
      return (*neighbours_.at(offset_of(word * kWordBits + a), 0) >> b & 1) != 0;
    }));
  }

  [[nodiscard]] Pool& sets() { return neighbours_; }

 private:
  /// The binary digits of a column's number.
  static constexpr int kDigits = std::bit_width(unsigned{kMaxSearchOrder - 1});

  /// For each row and each binary digit, the word's candidates whose column has that digit set.
  void split_into_digits(int word) {
    const int count = static_cast<int>(window_->members[word].size());
    for (int row = 0, rows = window_->columns.rows(); row < rows; ++row) {
      Word digits[kDigits] = {};
      for (int bit = 0; bit < count; bit += kVectorBytes) {
        const ByteVector columns = hn::LoadU(kBytes, window_->columns_of(word, row) + bit);
        HWY_UNROLL(5)
        for (int digit = 0; digit < kDigits; ++digit) {
          digits[digit] |= bits_of(kBytes, hn::TestBit(columns, hn::Set(kBytes, 1 << digit))) << bit;
        }
      }
      HWY_UNROLL(5)
      for (int digit = 0; digit < kDigits; ++digit) digits_[row][digit][word] = digits[digit];
    }
  }

  static constexpr SetOffset cell_offset(int row, int column) { return offset_of(row * kRowStride + column); }

  /// Makes one vector of the set through each cell of the row. A candidate is in the set of a column if it
  /// agrees with that column in every binary digit.
  HWY_INLINE void fill_cells(int row, int word) {
    WordVector having[kDigits][2];
    HWY_UNROLL(5)
    for (int digit = 0; digit < kDigits; ++digit) {
      having[digit][1] = hn::Load(kWords, &digits_[row][digit][word]);
      having[digit][0] = hn::Not(having[digit][1]);
    }
    const int order = window_->columns.rows() + 1;
    HWY_UNROLL(8)
    for (int high = 0; high < kMaxSearchOrder / 4; ++high) {
      if (4 * high >= order) break;
      const WordVector prefix = having[4][high >> 2] & having[3][high >> 1 & 1] & having[2][high & 1];
      HWY_UNROLL(4)
      for (int low = 0; low < 4; ++low) {
        through_cell_.store(cell_offset(row, 4 * high + low), word,
                            prefix & having[1][low >> 1] & having[0][low & 1]);
      }
    }
  }

  template <int Words>
  HWY_INLINE void add_cell(WordVector (&met)[Words / kVectorWords], int row, std::size_t column) {
    HWY_UNROLL(8)
    for (int v = 0; v < Words / kVectorWords; ++v) {
      met[v] = met[v] | through_cell_.load(cell_offset(row, 0) + column * kSlabWords, v * kVectorWords);
    }
  }

  template <int Words>
  HWY_NOINLINE void fill_neighbours(int word) {
    constexpr int kVectors = Words / kVectorWords;
    alignas(64) Word later[Words];
    const int words_after = window_->words_after(window_->bucket_of_word[word]);
    for (int w = 0; w < Words; ++w) later[w] = w < words_after ? ~Word{0} : 0;

    const int count = static_cast<int>(window_->members[word].size());
    const int rows = window_->columns.rows();
    const std::uint8_t* columns = window_->columns_of(word, 0);
    const std::size_t stride = window_->columns.stride();
    for (int bit = 0; bit < count; ++bit) {
      WordVector met[kVectors];
      HWY_UNROLL(8)
      for (int v = 0; v < kVectors; ++v) met[v] = hn::Zero(kWords);
      HWY_UNROLL(32)
      for (int row = 0; row < kMaxSearchOrder; ++row) {
        if (row == rows) break;
        add_cell<Words>(met, row, columns[row * stride + bit]);
      }
      HWY_UNROLL(8)
      for (int v = 0; v < kVectors; ++v) {
        neighbours_.store(offset_of(word * kWordBits + bit), v * kVectorWords,
                          hn::AndNot(met[v], hn::Load(kWords, later + v * kVectorWords)));
      }
    }
  }

  /// A row has a set for each column, and a few unused ones. Those make its length odd, so that the rows do
  /// not compete for the same cache sets.
  static constexpr int kUnusedSets = 5;
  static constexpr int kRowStride = kMaxSearchOrder + kUnusedSets;

  const Window* window_ = nullptr;
  /// The words whose candidates have their sets.
  WordMask ready_ = 0;
  alignas(64) Word digits_[kMaxSearchOrder][kDigits][kMaxWords] = {};
  SetPool<kMaxSearchOrder * kRowStride> through_cell_;
  Pool neighbours_;
};

}  // namespace costas::packing::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
