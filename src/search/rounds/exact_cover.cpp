// The search branches on the item that the fewest candidates have. Taking a candidate leaves only a few in a
// hundred of the others, so testing each of them would be most of the work. A long list is therefore indexed
// first: for each item, the candidates that have it, as bits. The union of a dozen such rows then rules out
// 256 candidates at a time.
#include "rounds/exact_cover.hpp"

#include <array>
#include <vector>

#include "near/candidates.hpp"

namespace costas::rounds {
namespace {

/// A list up to this length is not worth indexing.
constexpr std::size_t kShortList = 64;

class Index {
 public:
  /// The list must outlive the index's use.
  void build(std::span<const Items> list) {
    list_ = list;
    counts_ = {};
    pages_.assign((list.size() + kPageSize - 1) / kPageSize, {});
    for (std::size_t number = 0; number < list.size(); ++number) {
      Page& page = pages_[number / kPageSize];
      list[number].for_each([&](int item) {
        page[item].insert(static_cast<int>(number % kPageSize));
        ++counts_[item];
      });
    }
    last_page_ = {};
    for (std::size_t place = 0; place <= (list.size() - 1) % kPageSize; ++place) {
      last_page_.insert(static_cast<int>(place));
    }
  }

  [[nodiscard]] int rarest_of(const Items& items) const {
    int rarest = items.first();
    items.for_each([&](int item) { rarest = counts_[item] < counts_[rarest] ? item : rarest; });
    return rarest;
  }

  /// Puts the members of the list that are disjoint from the set into `result`, and returns their union.
  Items disjoint_from(const Items& set, std::vector<Items>& result) const {
    std::array<std::uint8_t, kMostItems> items;
    std::size_t count = 0;
    set.for_each([&](int item) { items[count++] = static_cast<std::uint8_t>(item); });

    result.clear();
    Items reached{};
    const Items* members = list_.data();
    for (const Page& page : pages_) {
      Places meeting{};
      for (const std::uint8_t item : std::span(items).first(count)) meeting = meeting | page[item];
      ((&page == &pages_.back() ? last_page_ : kWholePage) - meeting).for_each([&](int place) {
        result.push_back(members[place]);
        reached = reached | members[place];
      });
      if (&page != &pages_.back()) members += kPageSize;
    }
    return reached;
  }

 private:
  static constexpr std::size_t kPageSize = 256;
  /// Some of the candidates of one page.
  using Places = near::CellSet<kPageSize / 64>;
  using Page = std::array<Places, kMostItems>;
  static constexpr Places kWholePage{{~0ULL, ~0ULL, ~0ULL, ~0ULL}};

  std::span<const Items> list_;
  std::vector<Page> pages_;
  Places last_page_{};
  std::array<std::uint32_t, kMostItems> counts_{};
};

class CoverSearch {
 public:
  CoverSearch(const CoverVisitor& visit, enumerate::Effort& effort) : visit_(visit), effort_(effort) {}

  bool cover(std::span<const Items> candidates, const Items& wanted) {
    if (wanted.empty()) return visit_(taken_);
    return candidates.size() <= kShortList ? cover_by_testing(candidates, wanted)
                                           : cover_by_index(candidates, wanted);
  }

 private:
  /// The memory of one depth.
  struct Level {
    Index index;
    near::Selection<Items> branches;
    near::Selection<Items> tested;
    std::vector<Items> looked_up;
  };

  std::span<const Items> branches_on(int item, std::span<const Items> candidates) {
    return levels_[taken_.size()].branches.of(candidates,
                                              [item](const Items& set) { return set.contains(item); });
  }

  bool take(const Items& set, std::span<const Items> others, const Items& wanted) {
    COSTAS_ASSERT(!set.empty() && (set - wanted).empty());
    taken_.push_back(set);
    const bool going = cover(others, wanted - set);
    taken_.pop_back();
    return going;
  }

  bool cover_by_index(std::span<const Items> candidates, const Items& wanted) {
    constexpr std::uint64_t kStepsToIndexASet = 16;
    constexpr std::uint64_t kStepsPerBranch = 32;
    constexpr std::uint64_t kSetsRuledOutInAStep = 16;
    if (!effort_.spend(kStepsToIndexASet * candidates.size())) return false;
    Level& level = levels_[taken_.size()];
    level.index.build(candidates);
    for (const Items& set : branches_on(level.index.rarest_of(wanted), candidates)) {
      if (!effort_.spend(kStepsPerBranch + candidates.size() / kSetsRuledOutInAStep)) return false;
      const Items reached = level.index.disjoint_from(set, level.looked_up);
      if ((reached | set) == wanted && !take(set, level.looked_up, wanted)) return false;
    }
    return true;
  }

  bool cover_by_testing(std::span<const Items> candidates, const Items& wanted) {
    const int item = near::sparse_cell(candidates, wanted);
    if (item == near::kNoCell) return true;
    for (const Items& set : branches_on(item, candidates)) {
      const auto others = levels_[taken_.size()].tested.of(
          candidates, [&set](const Items& other) { return !other.meets(set); });
      if (!effort_.spend(candidates.size()) || !take(set, others, wanted)) return false;
    }
    return true;
  }

  const CoverVisitor& visit_;
  enumerate::Effort& effort_;
  std::vector<Items> taken_;
  /// Each set taken covers at least one item.
  std::vector<Level> levels_{kMostItems};
};

}  // namespace

bool for_each_cover(std::span<const Items> candidates, Items wanted, const CoverVisitor& visit,
                    enumerate::Effort& effort) {
  return CoverSearch(visit, effort).cover(candidates, wanted);
}

}  // namespace costas::rounds
