// Fills Node::columns. Any target can make them from the candidates' ids, by transposing. With AVX-512's byte
// compress it is quicker to copy the parent's, leaving out the candidates that are dropped.
#if defined(COSTAS_PACKING_COLUMNS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef COSTAS_PACKING_COLUMNS_INL
#undef COSTAS_PACKING_COLUMNS_INL
#else
#define COSTAS_PACKING_COLUMNS_INL
#endif

#include <bit>

#include "packing/bit_sets-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace costas::packing::HWY_NAMESPACE {

constexpr hn::CappedTag<std::uint8_t, kWordBits> kBytes;
constexpr int kVectorBytes = static_cast<int>(hn::MaxLanes(kBytes));
using ByteVector = hn::Vec<decltype(kBytes)>;

#if HWY_TARGET == HWY_SCALAR

inline void transpose_columns(const ArrayTable& table, Node& node) {
  const std::size_t count = node.extent();
  node.columns.reset(table.order() - 1, count);
  for (std::size_t i = 0; i < count; ++i) {
    const Dots& dots = table.along(node.line)[node.candidates[i]];
    for (int row = 0; row < node.columns.rows(); ++row) {
      node.columns.row(row)[i] = dots.at[row < node.line.index ? row : row + 1];
    }
  }
}

#else

constexpr int kBlock = Columns::kRowsInBlock;

/// A perfect shuffle; four of them transpose each 16 x 16 block of bytes.
HWY_INLINE void shuffle(ByteVector (&rows)[kBlock]) {
  ByteVector mixed[kBlock];
  HWY_UNROLL(8)
  for (int i = 0; i < kBlock / 2; ++i) {
    mixed[2 * i] = hn::InterleaveLower(kBytes, rows[i], rows[i + kBlock / 2]);
    mixed[2 * i + 1] = hn::InterleaveUpper(kBytes, rows[i], rows[i + kBlock / 2]);
  }
  HWY_UNROLL(16)
  for (int i = 0; i < kBlock; ++i) rows[i] = mixed[i];
}

inline void transpose_columns(const ArrayTable& table, Node& node) {
  constexpr hn::Full128<std::uint8_t> kRows;
  const std::size_t count = node.extent();
  const Dots* view = table.along(node.line);
  const ArrayId* ids = node.candidates.data();
  node.columns.reset(table.order() - 1, count);
  // Row i of `gathered` takes candidates i, i + 16, ..., so that transposing the blocks leaves them in order.
  alignas(64) std::uint8_t gathered[kBlock][kVectorBytes / kBlock][kBlock] = {};
  for (int first_row = 0; first_row < node.columns.rows(); first_row += kBlock) {
    const auto before_line = hn::Iota(kRows, first_row) < hn::Set(kRows, node.line.index);
    for (std::size_t first = 0; first < count; first += kVectorBytes) {
      for (std::size_t i = 0; i < std::min<std::size_t>(kVectorBytes, count - first); ++i) {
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
      for (int i = 0; i < kBlock; ++i) hn::Store(rows[i], kBytes, node.columns.row(first_row + i) + first);
    }
  }
}

#endif

#if HWY_TARGET == HWY_AVX3_DL

/// A word whose lowest `count` bits are set. The count may be below 0 or above 64.
HWY_INLINE std::uint64_t first_bits(int count) {
  return _bzhi_u64(~std::uint64_t{0}, std::clamp(count, 0, kWordBits));
}

/// See VectorKernel::filter. The node has its columns, and the child gets them too.
inline void compress_columns(const ArrayTable& table, const Node& node, std::span<const Bucket> buckets,
                             ArrayId other, Node& child) {
  const int count = static_cast<int>(node.extent());
  const int rows = node.columns.rows();
  ByteVector dots[kMaxSearchOrder];
  for (int row = 0; row < rows; ++row) {
    dots[row] = hn::Set(kBytes, table.along(node.line)[other].at[row < node.line.index ? row : row + 1]);
  }
  child.columns.reset(rows, count);
  child.make_room(count + kWordBits);
  const std::size_t stride = node.columns.stride();
  const std::size_t child_stride = child.columns.stride();
  child.buckets.assign(buckets.begin(), buckets.end());

  // For each 64 candidates: which are kept, and how many were kept before them. The new ends of the buckets
  // follow from these.
  thread_local std::vector<std::pair<std::uint64_t, std::uint32_t>> kept_in;
  kept_in.resize(count / kWordBits + 1);
  std::uint32_t end = 0;
  for (int first = 0; first <= count; first += kWordBits) {
    const std::uint8_t* in = node.columns.row(0) + first;
    // Becomes 0 for the candidates that share a dot with `other`.
    ByteVector least_difference = hn::Set(kBytes, 1);
    HWY_UNROLL(4)
    for (int row = 0; row < rows; ++row)
      least_difference = hn::Min(least_difference, hn::Load(kBytes, in + row * stride) ^ dots[row]);
    const std::uint64_t kept = (least_difference != hn::Zero(kBytes)).raw & first_bits(count - first);
    kept_in[first / kWordBits] = {kept, end};

    COSTAS_ASSERT(first + kWordBits <= static_cast<int>(stride) && end + kWordBits <= child_stride);
    std::uint8_t* out = child.columns.row(0) + end;
    HWY_UNROLL(4)
    for (int row = 0; row < rows; ++row)
      store_chosen(hn::Load(kBytes, in + row * stride), kept, out + row * child_stride);
    HWY_UNROLL(4)
    for (int i = 0; i < kWordBits; i += 16) {
      const auto part = static_cast<__mmask16>(kept >> i);
      const __m512i ids = _mm512_maskz_loadu_epi32(part, node.candidates.data() + first + i);
      _mm512_storeu_si512(child.candidates.data() + end, compress_entries(ids, part));
      end += std::popcount(part);
    }
  }
  const auto moved = [&](std::uint32_t position) HWY_ATTR {
    const auto [kept, before] = kept_in[position / kWordBits];
    return before + std::popcount(kept & first_bits(position % kWordBits));
  };
  for (Bucket& bucket : child.buckets) bucket = {moved(bucket.begin), moved(bucket.end)};
}

#endif

}  // namespace costas::packing::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
