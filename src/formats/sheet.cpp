#include "sheet.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cctype>
#include <charconv>
#include <cmath>
#include <set>

#include "costas/core/errors.hpp"
#include "languages.hpp"
#include "steps.hpp"

namespace costas {
namespace {

using Type = Entry::Type;

constexpr int kMaxNumber = 1'000'000'000;
/// Room for row numbers and padding beside the widest row.
constexpr int kMaxWidth = kMaxOrder + 8;

bool is_digit(char letter) { return letter >= '0' && letter <= '9'; }

}  // namespace

Entry classify(std::string_view text) {
  if (text.empty()) return {Type::gap};
  if (text == "." || text == "-" || text == "_") return {Type::blank};
  if (text == "*") return {Type::dot};
  if (text.size() == 1 && std::isalpha(static_cast<unsigned char>(text[0])) != 0)
    return {Type::letter, text[0]};
  if (text[0] == '+') text.remove_prefix(1);
  if (text.empty() || (!is_digit(text[0]) && text[0] != '-')) return {Type::word};

  const char* const end = text.data() + text.size();
  int whole = 0;
  if (const auto [rest, error] = std::from_chars(text.data(), end, whole);
      rest == end && error == std::errc()) {
    if (whole < -kMaxNumber || whole > kMaxNumber) return {Type::bad_number};
    return {whole < 0 ? Type::negative : Type::number, whole};
  }
  // Spreadsheets and NumPy write whole numbers as 3.0 or 3.000e+00.
  double real = 0.5;  // stays a fraction if the number is out of range
  if (std::from_chars(text.data(), end, real).ptr != end) return {Type::word};
  if (std::abs(real) > kMaxNumber || real != std::floor(real)) return {Type::bad_number};
  return {real < 0 ? Type::negative : Type::number, static_cast<int>(real)};
}

bool is_word_for_no_value(std::string_view text) {
  return text == "NA" || text == "NaN" || text == "nan" || text == "None" || text == "null" || text == "fail";
}

bool is_permutation(std::span<const Entry> entries) {
  std::vector<bool> seen(entries.size() + 1);
  for (const Entry entry : entries) {
    if (!entry.is(Type::number) || entry.value > std::ssize(entries) || seen[entry.value]) return false;
    seen[entry.value] = true;
  }
  return !entries.empty() && !(seen.front() && seen.back());
}

bool counts_up(std::span<const Entry> entries) {
  if (entries.size() < 2 || entries.front().value > 1) return false;
  for (int i = 0; i < std::ssize(entries); ++i) {
    if (entries[i] != Entry{Type::number, entries.front().value + i}) return false;
  }
  return true;
}

bool Block::is_square() const {
  return std::ranges::all_of(rows, [&](const Row& row) { return row.width() == height(); });
}

int repeats_in_columns(const Block& block) {
  int repeats = 0;
  for (int column = 0; column < block.height(); ++column) {
    std::set<Entry> seen;
    for (const Row& row : block.rows) {
      if (!row.entries[column].is_empty() && !seen.insert(row.entries[column]).second) ++repeats;
    }
  }
  return repeats;
}

std::string counted(std::size_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string not_a_whole_number(std::string_view text) {
  return fmt::format("{} is not a whole number from 0 to {}", in_quotes(text), kMaxOrder);
}

std::string too_many_entries(std::size_t count) {
  return fmt::format("{} entries or more in a row; the greatest order is {}", count, kMaxOrder);
}

std::string in_quotes(std::string_view text) {
  constexpr std::size_t kLongest = 24;
  std::string shown(text.substr(0, kLongest));
  std::ranges::replace_if(
      shown, [](char letter) { return letter < ' ' || letter > '~'; }, '?');
  return "'" + shown + (text.size() > kLongest ? "...'" : "'");
}

std::string_view after_remarks(std::string_view text) {
  while (true) {
    text.remove_prefix(std::min(text.size(), text.find_first_not_of(" \t\n")));
    if (!text.starts_with('#') && !text.starts_with("//") && !text.starts_with("```")) return text;
    text.remove_prefix(std::min(text.size(), text.find('\n')));
  }
}

std::string LineSet::to_string() const {
  constexpr std::size_t kMostRanges = 4;
  std::vector<int> lines = lines_;
  std::ranges::sort(lines);
  lines.erase(std::unique(lines.begin(), lines.end()), lines.end());
  std::vector<std::string> ranges;
  std::size_t next = 0;
  while (next < lines.size() && ranges.size() < kMostRanges) {
    const int first = lines[next++];
    while (next < lines.size() && lines[next] == lines[next - 1] + 1) ++next;
    ranges.push_back(lines[next - 1] == first ? std::to_string(first)
                                              : fmt::format("{}-{}", first, lines[next - 1]));
  }
  return fmt::format("line{} {}{}", lines.size() == 1 ? "" : "s", fmt::join(ranges, ", "),
                     next < lines.size() ? fmt::format(" and {} more", lines.size() - next) : "");
}

std::string with_warnings(std::string refusal, const std::vector<std::string>& notes) {
  for (const std::string& note : notes) {
    if (note.starts_with("warning: ")) refusal += "; " + note;
  }
  return refusal;
}

void Sheet::add_row(Row row) {
  if (row.width() > kMaxWidth) fail(row.line, too_many_entries(row.entries.size()));
  if (++rows_ > kMaxRows)
    fail(row.line, fmt::format("more than the limit of {} rows; split the file", kMaxRows));
  if (!open_) blocks.emplace_back();
  open_ = true;
  blocks.back().rows.push_back(std::move(row));
}

void Sheet::drop_empty_blocks() {
  std::erase_if(blocks, [](const Block& block) { return block.rows.empty(); });
}

std::vector<Row*> Sheet::all_rows() {
  std::vector<Row*> rows;
  for (Block& block : blocks) {
    for (Row& row : block.rows) rows.push_back(&row);
  }
  return rows;
}

void Sheet::fail(int line, std::string_view message) const {
  throw InputError(with_warnings(fmt::format("{}, line {}: {}", source_->name, line, message), notes_));
}

void Sheet::note(std::string text) {
  constexpr std::size_t kMostNotes = 20;
  if (notes_.size() > kMostNotes || std::ranges::find(notes_, text) != notes_.end()) return;
  notes_.push_back(notes_.size() < kMostNotes ? std::move(text) : "there are more notes than these");
}

std::vector<std::string> Sheet::all_notes() const {
  std::vector<std::string> notes = notes_;
  if (!doubtful_lines.empty()) {
    notes.push_back(
        "warning: numbers that could be an array are taken for text: " + doubtful_lines.to_string() +
        "; an array is always read from a line of its own in a text file");
  }
  if (!text_lines.empty()) notes.push_back("passed over as text: " + text_lines.to_string());
  if (!labelled_lines.empty()) notes.push_back("labels ignored: " + labelled_lines.to_string());
  return notes;
}

Sheet scan(const Source& source, const ArrayHints& hints) {
  Sheet sheet(source);
  sheet.counts_from_one = source.text.find(kZeroIsEmpty) != std::string::npos;
  if (!scan_json(sheet) && !scan_latex(sheet)) scan_lines(sheet);
  expand_cycles(sheet, hints.order);
  join_marked_parts(sheet);
  take_numbers_from_labels(sheet);
  settle_numbers_in_prose(sheet, hints.order);
  drop_difference_triangles(sheet);
  require_whole_numbers(sheet);
  strip_padding(sheet);
  join_unmarked_parts(sheet);
  turn_upright_arrays(sheet);
  strip_sizes_and_counters(sheet, hints);
  part_squares_side_by_side(sheet);
  if (!source.encoding.empty()) sheet.layout += " in " + source.encoding;
  return sheet;
}

}  // namespace costas
