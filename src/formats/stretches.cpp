// Runs of numbers among words. A run is data for certain if it opens its line with three numbers, or if the
// line is mostly numbers. Any other run is kept until the whole page is known, and judged in prose.cpp.
#include <algorithm>

#include "pieces.hpp"

namespace costas {
namespace {

using Type = Entry::Type;
using Place = Row::Place;
using Fields = std::span<const Field>;

std::ptrdiff_t count_numerals(Fields fields) { return std::ranges::count_if(fields, is_numeral); }

/// Such as "3:", "3)" or "p =": a word that says that it is a label.
bool announces(std::string_view word) {
  return word.ends_with(':') || word.ends_with(')') || word.ends_with('=');
}

bool starts_as_number(const Field& field) {
  return !field.text.empty() && field.text.front() >= '0' && field.text.front() <= '9' &&
         !announces(field.text);
}

/// The parts with numbers that no word or opening bracket interrupts.
std::vector<Fields> runs_in(Fields fields) {
  const auto belongs = [](const Field& field) { return is_numeral(field) || field.entry.is_empty(); };
  std::vector<Fields> runs;
  for (auto start = fields.begin(); start != fields.end();) {
    auto end = start + 1;
    while (belongs(*start) && end != fields.end() && belongs(*end) && !end->follows_bracket) ++end;
    if (count_numerals({start, end}) > 0) runs.emplace_back(start, end);
    start = end;
  }
  return runs;
}

/// Whether the numbers on both sides of the words could be one array, with a word in the place of an entry.
bool could_be_one_array(Fields fields) {
  std::vector<bool> seen(fields.size() + 1);
  for (const Field& field : fields) {
    if (is_word(field) && starts_as_number(field)) return true;
    if (!field.entry.is(Type::number)) continue;
    if (field.entry.value > std::ssize(fields) || seen[field.entry.value]) return false;
    seen[field.entry.value] = true;
  }
  return std::ranges::none_of(fields, [](const Field& field) { return announces(field.text); });
}

/// The number at the end of a word such as "p=1", which may be the first entry of the run after it.
std::optional<int> number_after_sign(std::string_view word) {
  const std::size_t sign = word.find_last_of("=:");
  const Entry entry = classify(sign == std::string_view::npos ? "" : word.substr(sign + 1));
  return entry.is(Type::number) ? std::optional(entry.value) : std::nullopt;
}

void note_label(Row& row, Fields fields, Fields run) {
  const Fields before = fields.first(run.data() - fields.data());
  const Fields after = fields.subspan(before.size() + run.size());
  if (!before.empty()) row.number_in_label = number_after_sign(before.back().text);
  if (row.place != Place::data) return;
  const bool numbers_after = std::ranges::any_of(after, starts_as_number);
  const bool numbers_beyond = numbers_after || std::ranges::any_of(before, starts_as_number);
  const bool whole = is_permutation(row.entries);
  row.interrupted = numbers_beyond && (!whole || could_be_one_array(fields));
  const bool announced = whole && after.empty() && announces(before.back().text);
  if (!announced) row.label = numbers_after || before.empty() ? after.front().text : before.back().text;
}

/// Commas and dashes round a run in a sentence are punctuation.
Fields without_punctuation(Fields run) {
  const auto is_punctuation = [](const Field& field) {
    return field.entry.is(Type::gap) || field.text == "-";
  };
  while (is_punctuation(run.front())) run = run.subspan(1);
  while (is_punctuation(run.back())) run = run.first(run.size() - 1);
  return run;
}

/// The symbols of "Row 1: d a c b".
Fields letters_after_label(Fields fields) {
  const auto label = std::find_if(fields.rbegin(), fields.rend(), is_word);
  if (label == fields.rend() || !announces(label->text)) return {};
  const Fields rest(label.base(), fields.end());
  const auto is_letter = [](const Field& field) { return field.entry.is(Type::letter); };
  const bool in_letters = std::ranges::any_of(rest, is_letter) && count_numerals(rest) == 0;
  return in_letters && std::ssize(rest) >= kLeastOrderInProse && longest_run_in(fields) < 2 ? rest : Fields();
}

bool is_data_for_certain(Fields run, Fields fields, const Surroundings& surroundings) {
  const std::ptrdiff_t in_run = count_numerals(run);
  if (in_run >= 3 && surroundings.opens_line && run.data() == fields.data()) return true;
  const std::ptrdiff_t numerals = count_numerals(fields);
  return (numerals >= 3 || (in_run >= 2 && !surroundings.beside_list)) && numerals > surroundings.words;
}

}  // namespace

Row row_of(Fields fields, int line, Place place, const Sheet& sheet) {
  Row row{.line = line, .entries = {}, .place = place};
  row.opens_with_dash = !fields.empty() && fields.front().text == "-";
  row.entries.reserve(fields.size());
  for (const Field& field : fields) {
    if (field.entry.is(Type::bad_number)) {
      if (place == Place::data) sheet.fail(line, not_a_whole_number(field.text));
      row.label = field.text;
    }
    row.entries.push_back(field.entry);
  }
  return row;
}

int longest_run_in(Fields fields) {
  std::ptrdiff_t longest = 0;
  for (const Fields run : runs_in(fields)) longest = std::max(longest, count_numerals(run));
  return static_cast<int>(longest);
}

bool add_stretch(Sheet& sheet, Fields fields, int line, const Surroundings& surroundings) {
  if (!surroundings.beside_list && std::ranges::none_of(fields, is_word)) {
    sheet.add_row(row_of(fields, line, Place::data, sheet));
    return true;
  }
  if (const Fields letters = letters_after_label(fields); !letters.empty() && !surroundings.beside_list) {
    sheet.add_row(row_of(letters, line, Place::letters_in_prose, sheet));
    return true;
  }
  const std::vector<Fields> runs = runs_in(fields);
  const auto longest = std::ranges::max_element(runs, {}, count_numerals);
  const bool has_data = longest != runs.end() && is_data_for_certain(*longest, fields, surroundings);
  bool added = false;
  for (const Fields& run : runs) {
    const bool certain = has_data && &run == &*longest;
    if (!certain && count_numerals(run) < kLeastOrderInProse - 1) continue;
    const Fields entries = certain && !surroundings.beside_list ? run : without_punctuation(run);
    Row row = row_of(entries, line, certain ? Place::data : Place::run_in_prose, sheet);
    if (entries.size() < fields.size()) note_label(row, fields, entries);
    if (certain) sheet.labelled_lines.add(line);
    sheet.add_row(std::move(row));
    added = true;
  }
  return added;
}

}  // namespace costas
