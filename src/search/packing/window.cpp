#include "packing/window.hpp"

#include <algorithm>

#include "core/invariant.hpp"

namespace costas::packing {
namespace {

int words_of(Bucket bucket) { return static_cast<int>((bucket.size() + kWordBits - 1) / kWordBits); }

double mean_bucket_size(const Node& node) {
  std::uint32_t total = 0;
  for (const Bucket bucket : node.buckets) total += bucket.size();
  return static_cast<double>(total) / static_cast<double>(node.buckets.size());
}

int buckets_that_fit(const Node& node) {
  int buckets = 0;
  for (int words = 0; buckets < std::ssize(node.buckets); ++buckets) {
    words += words_of(node.buckets[buckets]);
    if (words > kMaxWords) break;
  }
  return buckets;
}

}  // namespace

bool fits_window(const Node& node, double longest_buckets) {
  // A window that settles fewer arrays would leave too many partial packings to be finished from lists.
  constexpr int kFewestArrays = 7;
  return mean_bucket_size(node) <= longest_buckets &&
         buckets_that_fit(node) > node.deadlines[std::min(kFewestArrays, node.needed()) - 1];
}

Window::Window(const Node& node) : columns(node.columns), deadlines(node.deadlines) {
  arrays = static_cast<int>(std::ranges::lower_bound(deadlines, buckets_that_fit(node)) - deadlines.begin());
  COSTAS_ENSURE(arrays >= 1 && columns.filled());
  buckets = deadlines[arrays - 1] + 1;
  for (int bucket = buckets - 1; bucket >= 0; --bucket) {
    COSTAS_ENSURE(node.buckets[bucket].size() != 0 && words + words_of(node.buckets[bucket]) <= kMaxWords);
    first_word[bucket] = words;
    for (Bucket rest = node.buckets[bucket]; rest.size() != 0; ++words) {
      const Bucket word = {rest.begin, std::min(rest.end, rest.begin + kWordBits)};
      members[words] = node.in(word);
      position[words] = word.begin;
      bucket_of_word[words] = bucket;
      rest.begin = word.end;
    }
    top_words |= WordMask{1} << (words - 1);
  }
  for (int i = 0; i < arrays; ++i) {
    words_by_deadline[i] = ~WordMask{0} << first_word[deadlines[i]];
    std::fill(due_before.begin() + deadlines[i] + 1, due_before.end(), i + 1);
  }

  // Each array taken leaves about a third of a bucket, and a smaller share as the square fills.
  double size = mean_bucket_size(node);
  for (double thinning = 3.2; double& expected : bucket_size_) {
    expected = size;
    size /= thinning;
    thinning *= 1.12;
  }
}

Lookahead Window::lookahead(int taken, int nodes) const {
  const auto bucket_for = [&](int more) { return deadlines[std::min(taken + more, arrays) - 1]; };
  const int none = buckets;
  const int last = buckets - 1;
  const double size = bucket_size(taken);
  // While buckets hold several candidates every node meets its deadlines, so only its branches are found.
  if (size > 2.5) return {none, bucket_for(1)};
  // With about one candidate in a bucket, testing every bucket is cheaper than expanding a hopeless node.
  if (size > 0.6) return {none, last};
  // With fewer, nearly all nodes fail, and most of them at the deadlines of the next two or three arrays.
  if (size > 0.15) return {nodes > kWordBits ? bucket_for(3) : none, last};
  return {bucket_for(2), last};
}

}  // namespace costas::packing
