// Run folders for tests of the store and the engine.
#pragma once

#include <gtest/gtest.h>

#include <cstdlib>
#include <filesystem>

#include "costas/store/run_folder.hpp"
#include "support/altered_search.hpp"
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

}  // namespace costas::testing
