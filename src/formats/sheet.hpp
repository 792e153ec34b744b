// Every layout is first scanned into a sheet: blocks of rows of entries. What those mean is decided later,
// once, for all layouts.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "costas/formats/read.hpp"

namespace costas {

struct Entry {
  enum class Type : std::uint8_t {
    number,
    letter,      ///< one letter, whose code is the value
    blank,       ///< marked as empty, as by "."
    gap,         ///< nothing between two separators: an empty cell, or just padding
    dot,         ///< a bullet in a picture of an array
    negative,    ///< a whole number below 0, which is the value
    bad_number,  ///< fractional or huge
    word,
  };
  Type type = Type::gap;
  int value = 0;

  [[nodiscard]] bool is(Type wanted) const { return type == wanted; }
  [[nodiscard]] bool is_empty() const { return is(Type::blank) || is(Type::gap); }
  [[nodiscard]] bool is_numeral() const {
    return is(Type::number) || is(Type::negative) || is(Type::bad_number);
  }
  // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 finds a 0 in the generated comparison.
  friend auto operator<=>(const Entry&, const Entry&) = default;
};

inline constexpr Entry kZero{Entry::Type::number, 0};

[[nodiscard]] Entry classify(std::string_view text);
/// Such as NA, NaN or None, which programs print for an empty cell.
[[nodiscard]] bool is_word_for_no_value(std::string_view text);

/// A piece of a line, as a scanner cut it.
struct Field {
  Entry entry;
  std::string_view text;
  int line = 0;
  bool follows_bracket = false;
};

[[nodiscard]] inline bool is_word(const Field& field) { return field.entry.is(Entry::Type::word); }
[[nodiscard]] inline bool is_gap(const Field& field) { return field.entry.is(Entry::Type::gap); }
[[nodiscard]] inline bool is_numeral(const Field& field) { return field.entry.is_numeral(); }

/// Among words, fewer numbers than this are too common to be taken for an array.
inline constexpr int kLeastOrderInProse = 3;

struct Row {
  /// Where the scanner found it. A row in prose may yet turn out to be text.
  enum class Place : std::uint8_t {
    data,
    list_in_prose,
    run_in_prose,      ///< without brackets
    range_in_prose,    ///< a list that is no array if it only counts up, such as the set {1, 2, 3, 4}
    letters_in_prose,  ///< data only as a row of a square
  };
  enum class Brackets : std::uint8_t { none, round, other, cycles };

  int line = 0;
  /// Never a word. Once scan() is done, never a negative or bad number.
  std::vector<Entry> entries;
  /// The word next to the entries, if any. The row may be a labelled array, or a piece of a damaged one.
  std::string label = {};
  /// There are more numbers beyond that word.
  bool interrupted = false;

  // The rest serves the steps of scan().
  Place place = Place::data;
  Brackets brackets = Brackets::none;
  bool before_comma = false;
  bool opens_with_dash = false;
  /// The number in R's mark "[26]" before the row; 0 if there is none.
  int first_entry = 0;
  /// The 1 of "p=1" before the row.
  std::optional<int> number_in_label = {};

  [[nodiscard]] int width() const { return static_cast<int>(entries.size()); }
};

/// Whether the entries are the numbers 1 to n, or 0 to n - 1, in some order.
[[nodiscard]] bool is_permutation(std::span<const Entry> entries);
/// Whether they are two or more numbers that count up from 0 or 1.
[[nodiscard]] bool counts_up(std::span<const Entry> entries);

/// Counted from 1; both are 0 if nothing is known.
struct ColumnRange {
  int first = 0;
  int last = 0;
};

struct Block {
  /// What the layout itself says that the rows are.
  enum class Shape : std::uint8_t { unknown, arrays, packing, square };
  Shape shape = Shape::unknown;
  /// Never empty.
  std::vector<Row> rows;
  /// Why a square could not be scanned, if so.
  std::string fault = {};
  /// What a heading above the block says that its columns are.
  ColumnRange columns = {};

  [[nodiscard]] int line() const { return rows.front().line; }
  [[nodiscard]] int height() const { return static_cast<int>(rows.size()); }
  /// Nothing but its entries says what it is.
  [[nodiscard]] bool is_plain() const { return shape == Shape::unknown && fault.empty(); }
  /// Each row has as many entries as there are rows.
  [[nodiscard]] bool is_square() const;
};

/// In a block that is square, how many entries stand in a column that has the same entry higher up. A slip in
/// a latin square makes at most kRepeatsOfASlip of them, while a list of arrays has many.
[[nodiscard]] int repeats_in_columns(const Block& block);
inline constexpr int kRepeatsOfASlip = 2;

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

  void add_row(Row row);
  /// The next row starts a new block.
  void end_block() { open_ = false; }
  void drop_empty_blocks();
  [[nodiscard]] std::vector<Row*> all_rows();

  /// Throws an InputError that names the file and the line, and repeats the warnings so far.
  [[noreturn]] void fail(int line, std::string_view message) const;
  [[nodiscard]] const Source& source() const { return *source_; }
  void note(std::string text);
  /// The notes, with those on the lines below.
  [[nodiscard]] std::vector<std::string> all_notes() const;

  std::string layout = "text";
  /// The file says so itself, and so a 0 is an empty row or cell.
  bool counts_from_one = false;
  std::vector<Block> blocks;
  LineSet text_lines;
  LineSet labelled_lines;
  /// Lines with numbers that were passed over, though they could be an array.
  LineSet doubtful_lines;

 private:
  const Source* source_;
  std::vector<std::string> notes_;
  std::size_t rows_ = 0;
  bool open_ = false;
};

/// A user's text, cut short and made printable, in quotes.
[[nodiscard]] std::string in_quotes(std::string_view text);

/// The text from its first character that is not a space, a line of comment or a Markdown fence.
[[nodiscard]] std::string_view after_remarks(std::string_view text);

/// "1 array", "2 arrays".
[[nodiscard]] std::string counted(std::size_t count, std::string_view noun);

// What several scanners have to say.
inline constexpr std::string_view kUnmatchedBrackets = "the brackets do not match; is the file cut short?";
[[nodiscard]] std::string not_a_whole_number(std::string_view text);
[[nodiscard]] std::string too_many_entries(std::size_t count);

/// Finds the rows and blocks of a page; steps.hpp says how. The hints settle what can be read in two ways.
[[nodiscard]] Sheet scan(const Source& source, const ArrayHints& hints);
/// In its place, where a square of this order is expected: one whose empty rows and columns are mere
/// separators.
[[nodiscard]] std::optional<Sheet> scan_sparse_grid(const Source& source, int order);

}  // namespace costas
