#include "count/totals.hpp"

#include <fmt/format.h>

#include <initializer_list>

#include "costas/core/errors.hpp"
#include "count/sums.hpp"

namespace costas::count {
namespace {

/// For automorphism groups of order 1, 2, 4 and 8.
using ByGroupOrder = std::array<Wide, 4>;

/// The sums of one size, and what follows from them.
class SizeSums {
 public:
  SizeSums(const Question& question, const Tally& tally, int size)
      : question_(question), tally_(tally), size_(size) {}

  [[nodiscard]] Wide scaled_packings() const {
    Wide weight = read(Sum::weight);
    for (const Sum sum : kListedSums) weight = checked_add(weight, read(sum));
    return weight;
  }

  [[nodiscard]] SizeTotal total() const {
    SizeTotal total{size_, quotient(scaled_packings(), kWeightScale, "packings")};
    if (read_sum(question_, Sum::open_list, question_.least_size, tally_) != 0) return total;
    const ByGroupOrder walked = walked_classes();
    for (int i = 0; i < 4; ++i) {
      const Wide listed = quotient(read(kListedSums[i]), kWeightScale * (8 >> i), "classes");
      const Wide classes = checked_add(walked[i], listed);
      if (classes != 0) total.automorphisms[1 << i] = classes;
      total.classes = checked_add(total.classes, classes);
    }
    return total;
  }

 private:
  /// Goes down the lattice of subgroups. The packings whose automorphism group is just H are those that H
  /// fixes, less those whose group is larger.
  [[nodiscard]] ByGroupOrder walked_classes() const {
    const Wide all = read(Sum::fixed_by_all);
    const Wide quarter_turn = less(read(Sum::fixed_by_quarter_turn), {all});
    const Wide mirrors = less(read(Sum::fixed_by_both_mirrors), {all});
    const Wide transposes = less(read(Sum::fixed_by_both_transposes), {all});
    const Wide half_turn = less(read(Sum::fixed_by_half_turn), {all, quarter_turn, mirrors, transposes});
    const Wide mirror = less(read(Sum::fixed_by_mirror), {all, mirrors});
    const Wide transpose = less(read(Sum::fixed_by_transpose), {all, transposes});
    // There are two mirrors and two transposes, and the sums hold one of each.
    const Wide none =
        less(quotient(read(Sum::weight), kWeightScale, "packings"),
             {all, quarter_turn, mirrors, transposes, half_turn, mirror, mirror, transpose, transpose});
    // The divisor is the number of members of a class that have just that group.
    const auto classes = [&](Wide packings, Wide each) { return quotient(packings, each, "classes"); };
    return {classes(none, 8), classes(half_turn, 4) + classes(mirror, 2) + classes(transpose, 2),
            classes(quarter_turn, 2) + classes(mirrors, 2) + classes(transposes, 2), all};
  }

  [[nodiscard]] Wide read(Sum sum) const { return read_sum(question_, sum, size_, tally_); }

  [[nodiscard]] Wide quotient(Wide sum, Wide divisor, const char* what) const {
    if (sum % divisor == 0) return sum / divisor;
    throw CheckError(fmt::format("the sums for size {} give {}/{} {}, which is no whole number", size_,
                                 to_string(sum), to_string(divisor), what));
  }

  [[nodiscard]] Wide less(Wide whole, std::initializer_list<Wide> parts) const {
    for (const Wide part : parts) {
      if (part > whole) {
        throw CheckError(
            fmt::format("the sums for size {} have a group fix more packings than its subgroup", size_));
      }
      whole -= part;
    }
    return whole;
  }

  const Question& question_;
  const Tally& tally_;
  int size_;
};

}  // namespace

std::vector<SizeTotal> size_totals(const Question& question, const Tally& tally) {
  std::vector<SizeTotal> totals;
  for (int size = question.least_size; size <= question.size; ++size) {
    totals.push_back(SizeSums(question, tally, size).total());
  }
  return totals;
}

Wide packings_so_far(const Question& question, const Tally& tally, int size) {
  return SizeSums(question, tally, size).scaled_packings() / kWeightScale;
}

}  // namespace costas::count
