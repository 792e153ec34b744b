#include "count/sums.hpp"

#include <algorithm>

#include "core/invariant.hpp"

namespace costas::count {
namespace {

/// The sums of one kind lie together, so that the many units which add only weights have short records.
std::size_t index_of(const Question& question, Sum sum, int size) {
  COSTAS_ENSURE(question.least_size <= size && size <= greatest_size(question));
  const int sizes = greatest_size(question) - question.least_size + 1;
  return static_cast<int>(sum) * sizes + size - question.least_size;
}

}  // namespace

int greatest_size(const Question& question) { return std::min(question.size, question.order); }

void add_sum(const Question& question, Sum sum, int size, Wide term, Tally& tally) {
  if (term == 0) return;
  const std::size_t index = index_of(question, sum, size);
  if (tally.sums.size() <= index) tally.sums.resize(index + 1);
  tally.sums[index] = checked_add(tally.sums[index], term);
}

Wide read_sum(const Question& question, Sum sum, int size, const Tally& tally) {
  if (size > question.order) return 0;
  const std::size_t index = index_of(question, sum, size);
  return index < tally.sums.size() ? tally.sums[index] : 0;
}

}  // namespace costas::count
