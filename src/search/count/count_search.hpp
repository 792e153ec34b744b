// The search that counts the packings of a range of sizes; see docs/counting.md.
#pragma once

#include "costas/search/search.hpp"
#include "count/list.hpp"

namespace costas::count {

/// What the two ways of counting share.
class CountSearch : public Search {
 public:
  CountSearch(std::unique_ptr<const List> list, Split split)
      : list_(std::move(list)), split_(std::move(split)) {}

  [[nodiscard]] const List& list() const { return *list_; }
  [[nodiscard]] const Question& question() const final { return list_->question(); }
  [[nodiscard]] const Split& split() const final { return split_; }
  /// A count has no hits.
  [[nodiscard]] std::uint64_t weight(const Packing& /*hit*/) const final { return 0; }

  /// See estimate_core_seconds().
  [[nodiscard]] virtual double core_seconds(double seconds, const StopFlag& stop) const = 0;

 protected:
  /// Every solver calls this, so that unit 0 says whether the list is open.
  void mark_open_list(UnitId first, UnitId last, Tally& tally) const;

 private:
  std::unique_ptr<const List> list_;
  Split split_;
};

/// See make_search().
[[nodiscard]] std::unique_ptr<Search> make_count_search(const Question& question,
                                                        std::span<const Array> arrays,
                                                        const std::optional<Split>& stored);

/// Counts with the kernel of this folder. The split is one for a Tree.
[[nodiscard]] std::unique_ptr<CountSearch> make_walk(std::unique_ptr<const List> list, const Split& split);

/// Has the packing search list the packings of each size in turn. `arrays` are those of the list.
[[nodiscard]] std::unique_ptr<CountSearch> make_listing(std::unique_ptr<const List> list,
                                                        std::span<const Array> arrays,
                                                        const std::optional<Split>& stored);

}  // namespace costas::count
