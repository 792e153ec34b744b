// Reading a merged result. docs/storage.md has its layout.
#pragma once

#include <filesystem>
#include <functional>

#include "costas/store/outcome.hpp"

namespace costas {

class ResultFile {
 public:
  /// Opens a result file, or the result of a run folder. Throws InputError if it is neither, or the run has
  /// no result yet, or the format is newer than this program; throws StorageError if it is damaged,
  /// and CheckError if a failed audit has withdrawn it.
  explicit ResultFile(const std::filesystem::path& file_or_folder);

  [[nodiscard]] const Outcome& outcome() const { return outcome_; }
  /// 0 if the solutions were only counted, or the goal was one solution: that is outcome().witness.
  [[nodiscard]] std::uint64_t stored_classes() const { return stored_classes_; }

  /// Visits the canonical form of each class with its automorphisms, in ascending order and in bounded
  /// memory. The solutions of `enumerate` are packings of one array.
  void for_each_class(const std::function<void(const Packing&, Group)>& visit) const;
  /// The canonical forms, under Group::keeping_rows(), of the Vatican squares among Costas latin squares.
  [[nodiscard]] std::vector<Packing> vatican_classes() const;
  /// Of the classes and their groups, worked out from the datasets.
  [[nodiscard]] std::uint64_t digest() const;

 private:
  std::filesystem::path path_;
  Outcome outcome_;
  std::uint64_t stored_classes_ = 0;
};

}  // namespace costas
