// Which of the numbers among words are arrays. They are judged by themselves and by the rows of the page that
// are data for certain, and never by the words. What is passed over and could be an array gets a warning.
#include <algorithm>
#include <functional>
#include <map>
#include <set>
#include <utility>

#include "pieces.hpp"
#include "steps.hpp"

namespace costas {
namespace {

using Place = Row::Place;
using Type = Entry::Type;

/// How many different numbers from 0 to n a row of n entries holds, with one empty entry counted too.
int count_plausible(std::span<const Entry> entries) {
  std::set<int> numbers;
  for (const Entry entry : entries) {
    if (entry.is_empty()) numbers.insert(-1);
    if (entry.is(Type::number) && entry.value <= std::ssize(entries)) numbers.insert(entry.value);
  }
  return static_cast<int>(numbers.size());
}

/// A permutation, but for one slip at most.
bool could_be_array(std::span<const Entry> entries) {
  return std::ssize(entries) >= kLeastOrderInProse && count_plausible(entries) + 1 >= std::ssize(entries);
}

int count_in_range(const Row& row) {
  return std::ranges::count_if(
      row.entries, [&](Entry e) { return e.is_empty() || (e.is(Type::number) && e.value <= row.width()); });
}

bool only_rises(const Row& row) {
  return std::ranges::none_of(row.entries, &Entry::is_empty) &&
         std::ranges::adjacent_find(row.entries, std::greater_equal<>()) == row.entries.end();
}

class Judge {
 public:
  Judge(const Sheet& sheet, std::optional<int> order) : order_(order) {
    for (const Block& block : sheet.blocks) {
      for (const Row& row : block.rows) {
        if (row.place == Place::data) {
          certain_widths_.insert(row.width());
          widest_on_line_[row.line] = std::max(widest_on_line_[row.line], row.width());
        }
        if (row.place == Place::data ||
            (is_permutation(row.entries) && row.width() >= kLeastOrderInProse && !counts_up(row.entries)))
          widths_.insert(row.width());
      }
    }
  }

  [[nodiscard]] bool is_data(const Row& row, const Block& block) const {
    if (row.place == Place::data) return true;
    if (row.place == Place::letters_in_prose) return block.height() == row.width() && block.is_square();
    if (order_.value_or(row.width()) != row.width() || is_beside_wider_row(row)) return false;
    const bool listed = row.place != Place::run_in_prose;
    if (row.width() < kLeastOrderInProse) {
      return listed && is_permutation(row.entries) &&
             (widths_.empty() || *widths_.rbegin() < kLeastOrderInProse);
    }
    // 1, 2, ..., n is far more often a range than an array, and other rising numbers are citations or orders.
    if (counts_up(row.entries))
      return row.place != Place::range_in_prose && (has_usual_width(row) || (listed && widths_.empty()));
    if (only_rises(row)) return false;
    if (is_permutation(row.entries))
      return row.width() > kLeastOrderInProse || certain_widths_.empty() ||
             certain_widths_.contains(row.width());

    // What is left is a near array, or an array with slips, or no array.
    if (!has_usual_width(row))
      return listed && could_be_array(row.entries) && (widths_.empty() || row.width() >= kLeastOrderWithSlip);
    if (listed && row.width() > kLeastOrderInProse) return 2 * count_in_range(row) >= row.width();
    return count_in_range(row) == row.width() ||
           (could_be_array(row.entries) && row.width() >= kLeastOrderWithSlip);
  }

  /// For a row that is no data: whether the user must hear of it.
  [[nodiscard]] bool is_doubtful(const Row& row) const {
    if (row.place == Place::letters_in_prose) return false;
    if (is_beside_wider_row(row)) return row.width() >= kLeastOrderInProse && is_permutation(row.entries);
    return could_be_array(row.entries) || (has_usual_width(row) && row.width() >= kLeastOrderInProse);
  }

  [[nodiscard]] bool shares_line_with_data(const Row& row) const {
    return widest_on_line_.contains(row.line);
  }

 private:
  /// Fewer numbers are often a permutation but for one, by chance.
  static constexpr int kLeastOrderWithSlip = 5;

  [[nodiscard]] bool has_usual_width(const Row& row) const { return widths_.contains(row.width()); }
  /// Beside an array, fewer numbers are more likely its parameters.
  [[nodiscard]] bool is_beside_wider_row(const Row& row) const {
    return shares_line_with_data(row) && row.width() < widest_on_line_.at(row.line);
  }

  std::optional<int> order_;
  /// Of the rows that are data for certain.
  std::set<int> certain_widths_;
  /// Of those, and of the permutations among words.
  std::set<int> widths_;
  /// For each line with a row that is data for certain.
  std::map<int, int> widest_on_line_;
};

bool is_square_of_data(std::span<const Row> rows) {
  const auto fits = [&](const Row& row) {
    return row.place == Place::data && row.width() == std::ssize(rows);
  };
  return rows.size() > 1 && std::ranges::all_of(rows, fits);
}

/// A sentence above or below a square may quote an array, and is no row of that square.
void add_with_squares_apart(Block block, std::vector<Block>& blocks) {
  const auto is_certain = [](const Row& row) { return row.place == Place::data; };
  const auto first = std::ranges::find_if(block.rows, is_certain);
  const auto last = std::find_if_not(first, block.rows.end(), is_certain);
  if (!is_square_of_data({first, last}) || last - first == block.height()) {
    if (!block.rows.empty()) blocks.push_back(std::move(block));
    return;
  }
  for (const std::span<const Row> part :
       {std::span(block.rows.begin(), first), std::span(first, last), std::span(last, block.rows.end())}) {
    if (!part.empty()) blocks.push_back({.rows = {part.begin(), part.end()}});
  }
}

}  // namespace

void settle_numbers_in_prose(Sheet& sheet, std::optional<int> order) {
  const auto is_in_prose = [](const Row& row) { return row.place != Place::data; };
  const auto has_prose = [&](const Block& block) { return std::ranges::any_of(block.rows, is_in_prose); };
  if (std::ranges::none_of(sheet.blocks, has_prose)) return;
  const Judge judge(sheet, order);
  std::vector<Block> blocks;
  for (Block& block : sheet.blocks) {
    if (!has_prose(block)) {
      blocks.push_back(std::move(block));
      continue;
    }
    Block kept{.shape = block.shape, .rows = {}, .fault = block.fault};
    for (const Row& row : block.rows) {
      if (judge.is_data(row, block)) {
        if (is_in_prose(row)) sheet.labelled_lines.add(row.line);
        kept.rows.push_back(row);
        continue;
      }
      if (judge.is_doubtful(row)) sheet.doubtful_lines.add(row.line);
      if (judge.shares_line_with_data(row) || (!kept.rows.empty() && kept.rows.back().line == row.line))
        continue;
      // Like any line of text, it ends the block.
      sheet.text_lines.add(row.line);
      add_with_squares_apart(std::exchange(kept, {.shape = block.shape, .rows = {}}), blocks);
    }
    add_with_squares_apart(std::move(kept), blocks);
  }
  sheet.blocks = std::move(blocks);
}

bool could_hold_array(std::string_view text) {
  Tokenizer tokens(text);
  std::vector<Entry> run;
  for (Token token = tokens.next(); !token.is(TokenKind::page_end); token = tokens.next()) {
    if (token.is(TokenKind::separator)) continue;
    if (const Entry entry = classify(token.text); entry.is(Type::number)) {
      run.push_back(entry);
    } else if (could_be_array(std::exchange(run, {}))) {
      return true;
    }
  }
  return false;
}

bool could_hold_array_in_one_word(std::string_view word) {
  // Three numbers are a date or a version.
  constexpr std::size_t kFewestNumbers = 4;
  constexpr std::string_view kDigits = "0123456789";
  std::vector<Entry> numbers;
  for (std::size_t start = word.find_first_of(kDigits); start != std::string_view::npos;) {
    const std::size_t end = word.find_first_not_of(kDigits, start);
    numbers.push_back(classify(word.substr(start, end - start)));
    start = word.find_first_of(kDigits, end);
  }
  return numbers.size() >= kFewestNumbers && could_be_array(numbers);
}

}  // namespace costas
