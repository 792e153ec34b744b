// The count near D(n), where packings are few and the packing search prunes far better than the walk.
//
// A unit is one block of the packing search for one size, and the sizes ascend. The split holds theirs:
//
//   version 1:  kListing, then for each size its split's version, units per block, length of data, and data
#include <algorithm>
#include <random>

#include "core/invariant.hpp"
#include "count/count_search.hpp"
#include "count/timing.hpp"
#include "count/tree.hpp"

namespace costas::count {
namespace {

using Searches = std::vector<std::unique_ptr<Search>>;

class Listing final : public CountSearch {
 public:
  Listing(std::unique_ptr<const List> list, const Split& split, Searches searches)
      : CountSearch(std::move(list), split), searches_(std::move(searches)) {
    for (const std::unique_ptr<Search>& search : searches_) {
      const UnitId width = search->split().units_per_block;
      first_units_.push_back(first_units_.back() + (search->units() + width - 1) / width);
    }
  }

  UnitId units() const override { return first_units_.back(); }
  std::string kernel() const override { return searches_.front()->kernel(); }
  std::unique_ptr<Solver> solver() const override { return std::make_unique<ListingSolver>(*this); }
  Comparison self_check() const override { return searches_.front()->self_check(); }

  Comparison audit(UnitId unit, std::uint64_t seed) const override {
    const Block block = block_of(unit);
    return searches_[block.search]->audit(block.first + seed % (block.last - block.first), seed);
  }

  /// Times one of the packing search's units for each sampled block.
  double core_seconds(double seconds, const StopFlag& stop) const override {
    ListingSolver solver(*this);
    std::mt19937_64 random(1);
    return sampled_seconds(units(), seconds, stop, [&](UnitId sampled) {
      const Block block = block_of(sampled);
      const UnitId unit = block.first + random() % (block.last - block.first);
      const Stopwatch timing;
      Findings findings;
      solver.solver_for(block).solve(unit, unit + 1, findings, stop);
      return timing.seconds() * static_cast<double>(block.last - block.first);
    });
  }

 private:
  /// Some units of one of the searches.
  struct Block {
    std::size_t search;
    UnitId first;
    UnitId last;
  };

  [[nodiscard]] Block block_of(UnitId unit) const {
    COSTAS_ENSURE(unit < units());
    const std::size_t search = std::ranges::upper_bound(first_units_, unit) - first_units_.begin() - 1;
    const UnitId width = searches_[search]->split().units_per_block;
    const UnitId first = (unit - first_units_[search]) * width;
    return {search, first, std::min(first + width, searches_[search]->units())};
  }

  class ListingSolver final : public Solver {
   public:
    explicit ListingSolver(const Listing& listing) : listing_(listing) {}

    bool solve(UnitId first, UnitId last, Findings& findings, const StopFlag& stop) override {
      listing_.mark_open_list(first, last, findings.tally);
      for (UnitId unit = first; unit < std::min(last, listing_.units()); ++unit) {
        const Block block = listing_.block_of(unit);
        Findings listed;
        const bool whole = solver_for(block).solve(block.first, block.last, listed, stop);
        findings.steps += listed.steps;
        if (!whole) return false;
        const int size = listing_.searches_[block.search]->question().size;
        for (std::size_t i = 0; i < kListedSums.size(); ++i) {
          add_sum(listing_.question(), kListedSums[i], size, listed.tally.weight_by_automorphisms[i],
                  findings.tally);
        }
      }
      return true;
    }

    Solver& solver_for(const Block& block) {
      if (!solver_ || search_ != block.search) solver_ = listing_.searches_[block.search]->solver();
      search_ = block.search;
      return *solver_;
    }

   private:
    const Listing& listing_;
    std::size_t search_ = 0;
    std::unique_ptr<Solver> solver_;
  };

  Searches searches_;
  std::vector<UnitId> first_units_ = {0};
};

/// Reads one size's split, and moves `data` past it.
Split take_split(std::span<const std::uint32_t>& data) {
  constexpr std::size_t kHead = 3;
  require_of_split(data.size() >= kHead && data[2] <= data.size() - kHead);
  const std::span<const std::uint32_t> own = data.subspan(kHead, data[2]);
  Split split{data[0], data[1], {own.begin(), own.end()}};
  data = data.subspan(kHead + own.size());
  return split;
}

void append_split(const Split& split, std::vector<std::uint32_t>& data) {
  COSTAS_ENSURE(split.units_per_block >> 32 == 0);
  data.push_back(split.version);
  data.push_back(static_cast<std::uint32_t>(split.units_per_block));
  data.push_back(static_cast<std::uint32_t>(split.data.size()));
  data.insert(data.end(), split.data.begin(), split.data.end());
}

}  // namespace

std::unique_ptr<CountSearch> make_listing(std::unique_ptr<const List> list, std::span<const Array> arrays,
                                          const std::optional<Split>& stored) {
  const Question& question = list->question();
  std::span<const std::uint32_t> unread;
  if (stored) unread = std::span(stored->data).subspan(1);
  Split split{kSplitVersion, stored ? stored->units_per_block : 1, {kListing}};
  Searches searches;
  for (int size = question.least_size; size <= greatest_size(question); ++size) {
    const Question one_size{Subject::packings, question.order, size, question.group, Goal::count};
    searches.push_back(
        make_search(one_size, arrays, stored ? std::optional(take_split(unread)) : std::nullopt));
    append_split(searches.back()->split(), split.data);
  }
  require_of_split(unread.empty() && !searches.empty());
  return std::make_unique<Listing>(std::move(list), split, std::move(searches));
}

}  // namespace costas::count
