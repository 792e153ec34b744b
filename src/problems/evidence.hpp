// What the searches of a job have shown so far, whoever ran them and wherever their work is kept.
#pragma once

#include <map>

#include "costas/problems/job.hpp"

namespace costas {

struct SearchState {
  /// Every block has been searched.
  bool exhausted = false;
  /// Of the blocks searched so far.
  Tally tally = {};
};

struct Evidence {
  /// The searches that have begun.
  std::map<SearchKey, SearchState> searches;
  /// The greatest solution met, verified from the definitions.
  Packing witness;

  [[nodiscard]] int witness_size() const { return static_cast<int>(witness.size()); }
  [[nodiscard]] bool has_begun(SearchKey key) const { return searches.contains(key); }
  [[nodiscard]] bool is_exhausted(SearchKey key) const {
    return has_begun(key) && searches.at(key).exhausted;
  }
  /// It is exhausted, or it sought one solution and there is one.
  [[nodiscard]] bool is_finished(SearchKey key) const {
    return is_exhausted(key) || (key != kStartKey && key.goal == Goal::first && witness_size() >= key.size);
  }
};

}  // namespace costas
