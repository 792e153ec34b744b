#include "count/tree.hpp"

#include <algorithm>

#include "core/invariant.hpp"
#include "packing/roots.hpp"

namespace costas::count {

Share Part::share_of(UnitId unit) const {
  const UnitId number = unit - first_unit;
  COSTAS_ENSURE(number < units());
  return {{{static_cast<std::uint32_t>(number % strides[0]), strides[0]},
           {static_cast<std::uint32_t>(number / strides[0]), strides[1]}}};
}

Tree::Tree(const List& list, const Split& split) : list_(list) {
  std::span<const std::uint32_t> data = split.data;
  const auto take = [&](std::size_t count) {
    require_of_split(count <= data.size());
    return std::exchange(data, data.subspan(count)).first(count);
  };
  const packing::ArrayTable& table = list.table();
  const auto head = take(3);
  require_of_split(head[0] == kWalk && head[1] < static_cast<std::uint32_t>(table.order()));
  row_ = static_cast<int>(head[1]);

  const std::uint32_t roots = head[2];
  root_of_array_.assign(table.size(), roots);
  packing::Coverage remaining(table, table.ids());
  for (std::uint32_t number = 0; number < roots; ++number) {
    const ArrayId root = take(1)[0];
    require_of_split(root < table.size() && root_of_array_[root] == roots);
    for (const ArrayId member : list.orbit(root)) {
      root_of_array_[member] = number;
      remaining.remove(member);
    }
    add_part({&list.arrays(), Sum::weight, root}, take(2));
  }
  require_of_split(packing::has_line_too_empty(table, remaining, list.question().least_size));

  for (std::size_t i = 0; i < list.symmetric_pieces().size(); ++i) {
    add_part({&list.symmetric_pieces()[i], kSubgroups[i].sum, std::nullopt}, take(2));
  }
  require_of_split(data.empty());
}

void Tree::add_part(Part part, std::span<const std::uint32_t> strides) {
  const auto is_sound = [&](std::uint32_t stride) {
    return 1 <= stride && stride <= list_.table().size() + 1;
  };
  require_of_split(std::ranges::all_of(strides, is_sound));
  part.strides = {strides[0], strides[1]};
  part.first_unit = units_;
  require_of_split(!__builtin_add_overflow(units_, part.units(), &units_));
  parts_.push_back(part);
}

const Part& Tree::part_of(UnitId unit) const {
  COSTAS_ENSURE(unit < units_);
  return *std::prev(std::ranges::upper_bound(parts_, unit, {}, &Part::first_unit));
}

Candidates Tree::candidates_of(const Part& part) const {
  const Pieces& pieces = *part.pieces;
  if (!part.root) return {pieces.ids(), static_cast<int>(pieces.short_pieces())};

  const std::uint32_t number = root_of_array_[*part.root];
  std::vector<PieceId> later;
  for (ArrayId id = 0; id < pieces.size(); ++id) {
    if (root_of_array_[id] >= number) later.push_back(id);
  }
  Candidates candidates;
  std::array<std::vector<PieceId>, kMaxSearchOrder> by_cell;
  for (const PieceId id : pieces.disjoint_from(*part.root, later)) {
    (root_of_array_[id] == number ? candidates.ids : by_cell[pieces.columns(id)[row_]]).push_back(id);
  }
  candidates.special = static_cast<int>(candidates.ids.size());
  std::ranges::stable_sort(by_cell, {}, &std::vector<PieceId>::size);
  for (const std::vector<PieceId>& ids : by_cell)
    candidates.ids.insert(candidates.ids.end(), ids.begin(), ids.end());
  return candidates;
}

void Tree::load(const Part& part, Walker& walker) const {
  const Question& question = list_.question();
  const int taken = part.root ? 1 : 0;
  const int most = greatest_size(question) - taken;
  Candidates candidates = most > 0 ? candidates_of(part) : Candidates();
  walker.load(*part.pieces, std::move(candidates.ids), candidates.special, question.least_size - taken, most);
}

void Tree::collect(const Part& part, Walker& walker, Tally& tally) const {
  for (const Batch& batch : walker.take_batches()) {
    if (part.root) {
      // A packing with t arrays of the root's orbit O stands for |O| / t packings.
      const Wide weight = kWeightScale * list_.orbit(*part.root).size() / (1 + batch.special_pieces);
      add_sum(list_.question(), part.sum, batch.arrays + 1, checked_multiply(batch.packings, weight), tally);
    } else {
      add_sum(list_.question(), part.sum, batch.arrays, batch.packings, tally);
    }
  }
}

}  // namespace costas::count
