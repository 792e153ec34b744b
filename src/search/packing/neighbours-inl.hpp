// For each candidate of a window, the set of candidates in later buckets that are disjoint from it.
//
// Comparing arrays pair by pair would cost more than the search. Instead the set through each cell of the
// square is made once, and a candidate's neighbours are whatever passes through none of its cells.
#if defined(COSTAS_PACKING_NEIGHBOURS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef COSTAS_PACKING_NEIGHBOURS_INL
#undef COSTAS_PACKING_NEIGHBOURS_INL
#else
#define COSTAS_PACKING_NEIGHBOURS_INL
#endif

#include "packing/columns-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace costas::packing::HWY_NAMESPACE {

class Neighbours {
 public:
  /// Indexed by word * 64 + bit.
  using Pool = SetPool<kMaxWords * kWordBits>;

  void reset(const Columns& columns, const Window& window) {
    window_ = &window;
    order_ = columns.rows() + 1;
    ready_ = 0;
    columns_ = &columns;
    // Nothing ever looks for neighbours in the first bucket.
    const int words = window.words_after(0);
    for (int word = 0; word < words; ++word) split_into_digits(word);
    for (int word = 0; word < words; word += kVectorWords) {
      for (int row = 0; row < columns_->rows(); ++row) fill_cells(row, word);
    }
  }

  /// Makes the sets of the word's candidates, if this is their first use. Few searches reach the last
  /// buckets.
  HWY_INLINE void prepare(int word) {
    if ((ready_ >> word & 1) != 0) return;
    ready_ |= WordMask{1} << word;
    with_length(words_in_reach(word), [&]<int Words>() HWY_ATTR { fill_neighbours<Words>(word); });
  }

  [[nodiscard]] Pool& sets() { return neighbours_; }

 private:
  static constexpr int kDigits = 5;  // binary digits of a column

  [[nodiscard]] const std::uint8_t* columns_of(int word, int row) const {
    return columns_->row(row) + window_->position[word];
  }

  /// The length of the longest sets that the word's candidates will be tested against.
  [[nodiscard]] int words_in_reach(int word) const {
    int first_array = 0;
    while ((window_->words_by_deadline[first_array] >> word & 1) == 0) ++first_array;
    return window_->words_after(first_array);
  }

  /// For each row and each binary digit, the word's candidates whose column has that digit set.
  void split_into_digits(int word) {
    const int count = static_cast<int>(window_->members[word].size());
    for (int row = 0, rows = columns_->rows(); row < rows; ++row) {
      Word digits[kDigits] = {};
      for (int bit = 0; bit < count; bit += kVectorBytes) {
        const ByteVector columns = hn::LoadU(kBytes, columns_of(word, row) + bit);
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

  /// The sets through each cell of the row, each from its column's digits.
  HWY_INLINE void fill_cells(int row, int word) {
    WordVector having[kDigits][2];
    HWY_UNROLL(5)
    for (int digit = 0; digit < kDigits; ++digit) {
      having[digit][1] = hn::Load(kWords, &digits_[row][digit][word]);
      having[digit][0] = hn::Not(having[digit][1]);
    }
    const int order = order_;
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
    const int rows = columns_->rows();
    const std::uint8_t* columns = columns_of(word, 0);
    const std::size_t stride = columns_->stride();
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

  /// Odd, so that the rows in use spread over the whole cache.
  static constexpr int kRowStride = kMaxSearchOrder + 5;

  const Window* window_ = nullptr;
  int order_ = 0;
  WordMask ready_ = 0;
  const Columns* columns_ = nullptr;
  alignas(64) Word digits_[kMaxSearchOrder][kDigits][kMaxWords] = {};
  SetPool<kMaxSearchOrder * kRowStride> through_cell_;
  Pool neighbours_;
};

}  // namespace costas::packing::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
