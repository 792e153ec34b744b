#include "packing/vector_kernel.hpp"

// Highway includes this file again for each target.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "packing/vector_kernel.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "target_name.hpp"

// Each defines the class WindowSearch.
#if HWY_TARGET == HWY_AVX3_DL
#include "packing/permute_search-inl.hpp"
#else
#include "packing/set_search-inl.hpp"
#endif

HWY_BEFORE_NAMESPACE();
namespace costas::packing::HWY_NAMESPACE {

class Kernel final : public VectorKernel {
 public:
  explicit Kernel(const ArrayTable& table) : table_(table) {}

  std::string_view target() const override { return name_of_target(HWY_TARGET); }
  bool uses_byte_permutes() const override { return WindowSearch::kUsesBytePermutes; }

  std::uint32_t keep_disjoint(std::span<const ArrayId> ids, ArrayId other, ArrayId* out) const override {
    constexpr hn::CappedTag<std::uint8_t, kMaxSearchOrder> kRows;
    constexpr int kVectorRows = static_cast<int>(hn::MaxLanes(kRows));
    const Dots* dots = table_.by_row();
    const int order = table_.order();
    Dots probe = dots[other];
    std::fill(probe.at.begin() + order, probe.at.end(), 0);  // so that the padding never matches

    const int bytes = kVectorRows == 1 ? order : kMaxSearchOrder;
    std::size_t kept = 0;
    HWY_UNROLL(4)
    for (const ArrayId id : ids) {
      auto meet = hn::Eq(hn::Load(kRows, dots[id].at.data()), hn::Load(kRows, probe.at.data()));
      for (int row = kVectorRows; row < bytes; row += kVectorRows) {
        meet = hn::Or(meet, hn::Eq(hn::Load(kRows, &dots[id].at[row]), hn::Load(kRows, &probe.at[row])));
      }
      out[kept] = id;
      kept += hn::AllFalse(kRows, meet) ? 1 : 0;
    }
    return static_cast<std::uint32_t>(kept);
  }

  void filter(const Node& node, std::span<const Bucket> buckets, std::span<const ArrayId> taken,
              Node& child) const override {
#if HWY_TARGET == HWY_AVX3_DL
    if (taken.size() == 1 && node.columns.filled())
      return compress_columns(table_, node, buckets, taken[0], child);
#endif
    child.columns.mark_stale();
    child.make_room(node.extent());
    child.buckets.clear();
    std::uint32_t end = 0;
    for (const Bucket bucket : buckets) {
      ArrayId* const out = child.candidates.data() + end;
      std::span<const ArrayId> left = node.in(bucket);
      for (std::size_t i = 0; i < taken.size() && !left.empty(); ++i)
        left = {out, keep_disjoint(left, taken[i], out)};
      child.buckets.push_back({end, end + static_cast<std::uint32_t>(left.size())});
      end = child.buckets.back().end;
    }
  }

  void prepare(Node& node) const override {
    if (HWY_TARGET == HWY_AVX3_DL && !node.columns.filled()) transpose_columns(table_, node);
  }

  bool search_window(Node& node, const PrefixSink& sink, const StopFlag& stop,
                     std::uint64_t& steps) override {
    if (!node.columns.filled()) transpose_columns(table_, node);
    if (!search_) search_.reset(new WindowSearch);  // not make_unique, which would clear megabytes
    const Window window(node);
    return search_->run({&window, &sink, &stop, &steps});
  }

 private:
  const ArrayTable& table_;
  std::unique_ptr<WindowSearch> search_;
};

VectorKernel* new_kernel(const ArrayTable& table) { return new Kernel(table); }

}  // namespace costas::packing::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace costas::packing {

HWY_EXPORT(new_kernel);

std::unique_ptr<VectorKernel> make_vector_kernel(const ArrayTable& table) {
  return std::unique_ptr<VectorKernel>(HWY_DYNAMIC_DISPATCH(new_kernel)(table));
}

}  // namespace costas::packing
#endif
