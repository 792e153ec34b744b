// Every layout is first scanned into a sheet: blocks of rows of entries. What those mean is decided later,
// once, for all layouts.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "costas/formats/source.hpp"

namespace costas {

struct Entry {
  enum class Type : std::uint8_t {
    number,
    letter,      ///< one letter, whose code is the value
    blank,       ///< marked as empty, as by "."
    gap,         ///< nothing between two separators: an empty cell, or just padding
    dot,         ///< a bullet in a picture of an array
    bad_number,  ///< negative, fractional or huge
    word,
  };
  Type type = Type::gap;
  int value = 0;

  [[nodiscard]] bool is(Type wanted) const { return type == wanted; }
  [[nodiscard]] bool is_empty() const { return is(Type::blank) || is(Type::gap); }
  // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 finds a 0 in the generated comparison.
  friend auto operator<=>(const Entry&, const Entry&) = default;
};

[[nodiscard]] Entry classify(std::string_view text);

/// A piece of a line, as a scanner cut it.
struct Field {
  Entry entry;
  std::string_view text;
  bool follows_bracket = false;
};

struct Row {
  int line = 0;
  /// Never a word or a bad number.
  std::vector<Entry> entries;
  /// The word next to the entries, if any. The row may be a labelled array, or a piece of a damaged one.
  std::string label = {};
  /// There are more numbers beyond that word.
  bool interrupted = false;

  [[nodiscard]] int width() const { return static_cast<int>(entries.size()); }
};

/// Whether the entries are the numbers 1 to n, or 0 to n - 1, in some order.
[[nodiscard]] bool is_permutation(std::span<const Entry> entries);

struct Block {
  /// What the layout itself says that the rows are.
  enum class Shape : std::uint8_t { unknown, arrays, packing, square };
  Shape shape = Shape::unknown;
  /// Never empty.
  std::vector<Row> rows;
  /// Why a square could not be scanned, if so.
  std::string fault = {};

  [[nodiscard]] int line() const { return rows.front().line; }
  [[nodiscard]] int height() const { return static_cast<int>(rows.size()); }
};

/// Lines that were treated alike, to be reported in one note.
class LineSet {
 public:
  void add(int line) { lines_.push_back(line); }
  [[nodiscard]] bool empty() const { return lines_.empty(); }
  /// Such as "lines 1-36, 38, 41 and 75 more".
  [[nodiscard]] std::string to_string() const;

 private:
  std::vector<int> lines_;
};

class Sheet {
 public:
  explicit Sheet(const Source& source) : source_(&source) {}

  /// Adds a row if the fields are data, and counts them as text if not.
  void add_fields(int line, std::span<const Field> fields);
  void add_row(Row row);
  /// The next row starts a new block.
  void end_block() { open_ = false; }

  /// Throws an InputError that names the file and the line.
  [[noreturn]] void fail(int line, std::string_view message) const;
  [[nodiscard]] const Source& source() const { return *source_; }
  void note(std::string text);
  /// The notes, with those on the lines below.
  [[nodiscard]] std::vector<std::string> all_notes() const;

  std::string layout = "text";
  /// The file says so itself, and so a 0 in a permutation is an empty row.
  bool counts_from_one = false;
  std::vector<Block> blocks;
  LineSet text_lines;
  LineSet labelled_lines;

 private:
  const Source* source_;
  std::vector<std::string> notes_;
  std::size_t rows_ = 0;
  bool open_ = false;
};

/// A user's text, cut short and made printable, in quotes.
[[nodiscard]] std::string quoted(std::string_view text);

/// The text from its first character that is not a space, a line of comment or a Markdown fence.
[[nodiscard]] std::string_view after_remarks(std::string_view text);

/// These two return false, having changed nothing, if the text is not of their layout.
bool scan_json(Sheet& sheet);
bool scan_latex(Sheet& sheet);
void scan_lines(Sheet& sheet);
/// Takes away what spreadsheets and databases put round the data: headers, row numbers and empty columns.
void strip_margins(Sheet& sheet);

/// All of the above.
[[nodiscard]] Sheet scan(const Source& source);

}  // namespace costas
