#include "count/walker.hpp"

#include <algorithm>

#include "core/invariant.hpp"

namespace costas::count {

void Walker::load(const Pieces& pieces, std::vector<PieceId> candidates, int special, int least, int most) {
  COSTAS_ENSURE(0 <= most && most <= kMaxSearchOrder && special <= std::ssize(candidates));
  pieces_ = &pieces;
  candidates_ = std::move(candidates);
  special_ = special;
  least_ = least;
  most_ = most;
  counts_.clear();
  has_room_for_two_ = most >= 2 * (special > 0 ? 1 : pieces.group().order());
  if (!has_room_for_two_) return;

  kernel_->load(pieces, candidates_);
  const std::size_t words = (candidates_.size() + kWordBits - 1) / kWordBits;
  for (int depth = 0; depth <= most + 1; ++depth) sets_[depth].resize(words);
  std::ranges::fill(sets_[0], ~Word{0});
  if (words > 0) sets_[0].back() >>= words * kWordBits - candidates_.size();
}

bool Walker::count(const Share& share, const StopFlag& stop) {
  if (!has_room_for_two_) {
    count_single_pieces(share);
    return true;
  }
  return count_share({sets_[0].data(), 0, static_cast<int>(sets_[0].size())}, {}, share, stop);
}

std::vector<Batch> Walker::take_batches() {
  std::vector<Batch> batches;
  for (const auto& [special, counts] : counts_) {
    for (Taken taken{special.first, special.second}; arrays_in(taken) <= most_; ++taken.ordinary_pieces) {
      const Wide packings = counts[taken.ordinary_pieces];
      if (packings == 0 || arrays_in(taken) < least_) continue;
      batches.push_back({taken.pieces(), taken.special_pieces, arrays_in(taken), packings});
    }
  }
  counts_.clear();
  return batches;
}

Walker::Taken Walker::with(Taken taken, int candidate) const {
  if (candidate < special_) {
    ++taken.special_pieces;
    taken.special_arrays += pieces_->arrays_in(candidates_[candidate]);
  } else {
    ++taken.ordinary_pieces;
  }
  return taken;
}

int Walker::arrays_in(Taken taken) const {
  return taken.special_arrays + taken.ordinary_pieces * pieces_->group().order();
}

std::span<Wide> Walker::counts_from(Taken taken) {
  return std::span(counts_[{taken.special_pieces, taken.special_arrays}]).subspan(taken.ordinary_pieces);
}

SetView Walker::neighbours_within(SetView set, int candidate, int depth) {
  const SetView later = kernel_->later_neighbours(candidate);
  Word* words = sets_[depth].data();
  for (int word = later.begin; word < later.end; ++word) words[word] = set.words[word] & later.words[word];
  return {words, later.begin, later.end};
}

void Walker::count_single_pieces(const Share& share) {
  if (share[1].index != 0) return;
  if (share[0].index == 0) ++counts_from({})[0];
  const std::span<Wide> ordinary = counts_from({});
  for (std::size_t candidate = share[0].index; candidate < candidates_.size(); candidate += share[0].of) {
    const Taken taken = with({}, static_cast<int>(candidate));
    ++(taken.ordinary_pieces == 1 ? ordinary[1] : counts_from(taken)[0]);
  }
}

bool Walker::count_share(SetView set, Taken taken, const Share& share, const StopFlag& stop) {
  const int depth = taken.pieces();
  if (depth == 2 || (depth == 1 && share[1].of == 1)) return count_all(set, taken, stop);
  if (share[depth].index == 0 && share[1].index == 0) ++counts_from(taken)[0];
  const auto [index, of] = share[depth];
  for (std::size_t position = index; position < candidates_.size(); position += of) {
    const auto candidate = static_cast<int>(position);
    const int word = candidate / kWordBits;
    if (word < set.begin || (set.words[word] >> (candidate % kWordBits) & 1) == 0) continue;
    const Taken more = with(taken, candidate);
    if (arrays_in(more) > most_) continue;
    if (!count_share(neighbours_within(set, candidate, depth + 1), more, share, stop)) return false;
  }
  return true;
}

bool Walker::count_all(SetView set, Taken taken, const StopFlag& stop) {
  Word* words = sets_[taken.pieces()].data();
  COSTAS_ASSERT(words == set.words);
  for (int word = set.begin; word * kWordBits < special_; ++word) {
    while (words[word] != 0) {
      const int candidate = word * kWordBits + std::countr_zero(words[word]);
      if (candidate >= special_) break;
      words[word] &= words[word] - 1;
      const Taken more = with(taken, candidate);
      if (arrays_in(more) > most_) continue;
      if (!count_all(neighbours_within(set, candidate, more.pieces()), more, stop)) return false;
    }
  }
  const int length = pieces_->group().order();
  const Wanted wanted{(least_ - arrays_in(taken) + length - 1) / length, (most_ - arrays_in(taken)) / length};
  if (wanted.least > wanted.most) return !stop.load(std::memory_order_relaxed);
  return kernel_->count(set, wanted, counts_from(taken), stop) && !stop.load(std::memory_order_relaxed);
}

}  // namespace costas::count
