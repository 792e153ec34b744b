// Counts the packings among the candidates of one root, or one share of them.
//
// The kernel treats all pieces alike. A few are special, because they change a packing's size or weight in
// their own way: short pieces, and the other arrays of the root's orbit. They come first among the
// candidates, and are taken here, so that the kernel never meets one.
#pragma once

#include <map>
#include <vector>

#include "count/kernel.hpp"

namespace costas::count {

/// Every `of`-th position, from `index` on.
struct Stride {
  std::uint32_t index = 0;
  std::uint32_t of = 1;
};

/// The packings whose first piece and second piece are at these positions among the candidates. A piece that
/// a packing lacks is taken to be at position 0.
using Share = std::array<Stride, 2>;

/// Some packings that are alike.
struct Batch {
  int pieces = 0;
  int special_pieces = 0;
  int arrays = 0;
  Wide packings = 0;
};

class Walker {
 public:
  /// The first `special` candidates are the special ones; the rest may not be short. Packings of `least` to
  /// `most` arrays will be counted, and the empty one is among them if `least` is 0 or less.
  void load(const Pieces& pieces, std::vector<PieceId> candidates, int special, int least, int most);

  [[nodiscard]] std::uint32_t candidates() const { return static_cast<std::uint32_t>(candidates_.size()); }

  /// Returns false if it was stopped.
  bool count(const Share& share, const StopFlag& stop);
  /// What was counted since the last call.
  [[nodiscard]] std::vector<Batch> take_batches();
  [[nodiscard]] std::uint64_t take_steps() { return kernel_->take_steps(); }

 private:
  /// The pieces taken so far.
  struct Taken {
    int special_pieces = 0;
    int special_arrays = 0;
    int ordinary_pieces = 0;

    [[nodiscard]] int pieces() const { return special_pieces + ordinary_pieces; }
  };

  [[nodiscard]] Taken with(Taken taken, int candidate) const;
  [[nodiscard]] int arrays_in(Taken taken) const;
  [[nodiscard]] std::span<Wide> counts_from(Taken taken);
  [[nodiscard]] SetView neighbours_within(SetView set, int candidate, int depth);

  void count_single_pieces(const Share& share);
  /// These count the packings that add members of the set, or none, to what is taken.
  bool count_share(SetView set, Taken taken, const Share& share, const StopFlag& stop);
  bool count_all(SetView set, Taken taken, const StopFlag& stop);

  std::unique_ptr<Kernel> kernel_ = make_kernel();
  const Pieces* pieces_ = nullptr;
  std::vector<PieceId> candidates_;
  int special_ = 0;
  int least_ = 0;
  int most_ = 0;
  /// If no two candidates fit in a packing, the kernel is not loaded.
  bool has_room_for_two_ = false;
  /// The candidates that are left after each number of pieces.
  std::array<std::vector<Word>, kMaxSearchOrder + 2> sets_;
  /// By the special pieces and their arrays, and then by the ordinary pieces.
  std::map<std::pair<int, int>, ByPieces> counts_;
};

}  // namespace costas::count
