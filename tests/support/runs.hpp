// Run folders for tests of the store and the engine, and searches with planted faults.
#pragma once

#include <gtest/gtest.h>

#include <cstdlib>
#include <filesystem>

#include "costas/store/run_folder.hpp"
#include "support/small_arrays.hpp"

namespace costas::testing {

/// A test with a scratch folder.
class RunTest : public ::testing::Test {
 protected:
  RunTest() {
    std::string pattern = std::filesystem::temp_directory_path() / "costas-test-XXXXXX";
    scratch_ = ::mkdtemp(pattern.data());
  }
  ~RunTest() override { std::filesystem::remove_all(scratch_); }

  [[nodiscard]] std::filesystem::path scratch(const std::string& name) const { return scratch_ / name; }

 private:
  std::filesystem::path scratch_;
};

inline Problem small_problem(JobKind kind, int order, Goal goal = Goal::list) {
  return make_problem({.kind = kind, .order = order, .goal = goal, .list = {}}, brute_force_arrays(order));
}

inline std::vector<std::filesystem::path> segment_files(const RunFolder& folder) {
  std::vector<std::filesystem::path> files;
  for (const auto& entry : std::filesystem::directory_iterator(folder.path())) {
    if (entry.path().filename().string().starts_with("segment-")) files.push_back(entry);
  }
  return files;
}

/// The real search in all but what a subclass overrides.
class WrappedSearch : public Search {
 public:
  explicit WrappedSearch(std::unique_ptr<Search> real) : real_(std::move(real)) {}

  [[nodiscard]] const Question& question() const override { return real_->question(); }
  [[nodiscard]] const Split& split() const override { return real_->split(); }
  [[nodiscard]] UnitId units() const override { return real_->units(); }
  [[nodiscard]] std::string kernel() const override { return real_->kernel(); }
  [[nodiscard]] std::unique_ptr<Solver> solver() const override { return real_->solver(); }
  [[nodiscard]] std::uint64_t weight(const Packing& hit) const override { return real_->weight(hit); }
  [[nodiscard]] Comparison audit(UnitId unit, std::uint64_t seed) const override {
    return real_->audit(unit, seed);
  }
  [[nodiscard]] Comparison self_check() const override { return real_->self_check(); }

 private:
  std::unique_ptr<Search> real_;
};

/// A SearchMaker.
template <class Wrapper>
std::unique_ptr<Search> make_wrapped(const Question& question, std::span<const Array> arrays,
                                     const std::optional<Split>& stored) {
  return std::make_unique<Wrapper>(make_search(question, arrays, stored));
}

}  // namespace costas::testing
