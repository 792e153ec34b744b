#include "sheet.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cctype>
#include <charconv>
#include <cmath>

#include "costas/core/errors.hpp"
#include "costas/formats/read.hpp"

namespace costas {
namespace {

using Type = Entry::Type;

constexpr int kMaxNumber = 1'000'000'000;
/// Room for row numbers and padding beside the widest row.
constexpr int kMaxWidth = kMaxOrder + 8;

bool is_digit(char letter) { return letter >= '0' && letter <= '9'; }
bool is_numeral(const Field& field) {
  return field.entry.is(Type::number) || field.entry.is(Type::bad_number);
}
bool is_word(const Field& field) { return field.entry.is(Type::word); }
bool starts_as_number(const Field& field) {
  return !field.text.empty() && is_digit(field.text.front()) && field.text.back() != ':';
}

/// The stretch with the most numbers that no word or opening bracket interrupts.
std::span<const Field> longest_run(std::span<const Field> fields) {
  std::span<const Field> best;
  std::ptrdiff_t most = 0;
  for (auto start = fields.begin(); start != fields.end();) {
    const auto belongs = [](const Field& field) { return is_numeral(field) || field.entry.is_empty(); };
    auto end = start + 1;
    while (belongs(*start) && end != fields.end() && belongs(*end) && !end->follows_bracket) ++end;
    if (const auto count = std::count_if(start, end, is_numeral); count > most) {
      most = count;
      best = {start, end};
    }
    start = end;
  }
  return best;
}

/// Among words, data is a line that opens with several numbers, or that is mostly numbers.
bool is_data(std::span<const Field> fields, std::span<const Field> run) {
  const auto in_run = std::ranges::count_if(run, is_numeral);
  if (in_run >= 3 && run.data() == fields.data()) return true;
  const auto numerals = std::ranges::count_if(fields, is_numeral);
  return (in_run >= 2 || numerals >= 3) && numerals > std::ranges::count_if(fields, is_word);
}

void note_label(Row& row, std::span<const Field> fields, std::span<const Field> run) {
  const auto before = fields.first(run.data() - fields.data());
  const auto after = fields.subspan(before.size() + run.size());
  const bool numbers_before = std::ranges::any_of(before, starts_as_number);
  const bool numbers_after = std::ranges::any_of(after, starts_as_number);
  row.interrupted = numbers_before || numbers_after;
  row.label = numbers_after || before.empty() ? after.front().text : before.back().text;
}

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
    return whole >= 0 && whole <= kMaxNumber ? Entry{Type::number, whole} : Entry{Type::bad_number};
  }
  // Spreadsheets and NumPy write whole numbers as 3.0 or 3.000e+00.
  double real = -1;
  if (std::from_chars(text.data(), end, real).ptr != end) return {Type::word};
  const bool fits = real >= 0 && real <= kMaxNumber && real == std::floor(real);
  return fits ? Entry{Type::number, static_cast<int>(real)} : Entry{Type::bad_number};
}

bool is_permutation(std::span<const Entry> entries) {
  std::vector<bool> seen(entries.size() + 1);
  for (const Entry entry : entries) {
    if (!entry.is(Type::number) || entry.value > std::ssize(entries) || seen[entry.value]) return false;
    seen[entry.value] = true;
  }
  return !entries.empty() && !(seen.front() && seen.back());
}

std::string quoted(std::string_view text) {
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

void Sheet::add_fields(int line, std::span<const Field> fields) {
  if (std::ranges::all_of(fields, [](const Field& field) { return field.entry.is(Type::gap); }))
    return end_block();
  Row row{.line = line, .entries = {}};
  if (std::ranges::any_of(fields, is_word)) {
    const std::span<const Field> run = longest_run(fields);
    if (!is_data(fields, run)) {
      text_lines.add(line);
      return end_block();
    }
    labelled_lines.add(line);
    note_label(row, fields, run);
    fields = run;
  }
  row.entries.reserve(fields.size());
  for (const Field& field : fields) {
    if (field.entry.is(Type::bad_number)) {
      fail(line, fmt::format("{} is not a whole number from 0 to {}", quoted(field.text), kMaxOrder));
    }
    row.entries.push_back(field.entry);
  }
  add_row(std::move(row));
}

void Sheet::add_row(Row row) {
  if (row.width() > kMaxWidth) {
    fail(row.line, fmt::format("{} entries in a row; the greatest order is {}", row.width(), kMaxOrder));
  }
  if (++rows_ > kMaxRows)
    fail(row.line, fmt::format("more than the limit of {} rows; split the file", kMaxRows));
  if (!open_) blocks.emplace_back();
  open_ = true;
  blocks.back().rows.push_back(std::move(row));
}

void Sheet::fail(int line, std::string_view message) const {
  throw InputError(fmt::format("{}, line {}: {}", source_->name, line, message));
}

void Sheet::note(std::string text) {
  constexpr std::size_t kMostNotes = 20;
  if (notes_.size() > kMostNotes || std::ranges::find(notes_, text) != notes_.end()) return;
  notes_.push_back(notes_.size() < kMostNotes ? std::move(text) : "there are more notes than these");
}

std::vector<std::string> Sheet::all_notes() const {
  std::vector<std::string> notes = notes_;
  if (!text_lines.empty()) notes.push_back("passed over as text: " + text_lines.to_string());
  if (!labelled_lines.empty()) notes.push_back("labels ignored: " + labelled_lines.to_string());
  return notes;
}

Sheet scan(const Source& source) {
  Sheet sheet(source);
  if (!scan_json(sheet) && !scan_latex(sheet)) scan_lines(sheet);
  strip_margins(sheet);
  if (!source.encoding.empty()) sheet.layout += " in " + source.encoding;
  return sheet;
}

}  // namespace costas
