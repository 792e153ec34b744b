// How `arrays`, `construct` and `export` print: the same options for all three.
#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "command.hpp"
#include "costas/formats/write.hpp"

namespace costas::cli {

/// A command's own options, and then --format, --json, --index and --limit.
[[nodiscard]] std::vector<Option> with_figure_options(std::vector<Option> options,
                                                      const std::vector<std::string>& more_formats = {});
[[nodiscard]] Option permutations_option();

/// The value of --format, or "json" for --json.
[[nodiscard]] std::string chosen_format(const Arguments& arguments,
                                        const std::vector<std::string>& more_formats = {});

using JsonMembers = std::vector<std::pair<std::string, std::string>>;
enum class Holds : bool { anything, arrays_only };

/// Writes the figures that --index and --limit select to standard output.
class FigurePrinter {
 public:
  FigurePrinter(const Arguments& arguments, Holds holds, JsonMembers json_members);

  void add(const Figure& figure);
  /// Whether a further figure would be printed, or reported as left out.
  [[nodiscard]] bool wants_more() const { return offered_ < last_ || (fills_a_sheet_ && offered_ == last_); }
  [[nodiscard]] std::uint64_t offered() const { return offered_; }
  /// Throws InputError if --index is beyond the last figure.
  void finish();

 private:
  std::unique_ptr<Writer> writer_;
  /// Counted from 1.
  std::uint64_t first_ = 1;
  std::uint64_t last_ = UINT64_MAX;
  bool first_must_exist_ = false;
  /// The limit is that of an SVG, not the user's.
  bool fills_a_sheet_ = false;
  std::uint64_t offered_ = 0;
};

/// Such as "1 array" or "12 classes".
[[nodiscard]] std::string count_of(std::uint64_t count, const std::string& noun);

}  // namespace costas::cli
