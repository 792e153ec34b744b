#include "marks.hpp"

#include <algorithm>
#include <string>

namespace costas {
namespace {

using Type = Entry::Type;

std::optional<int> number_in(std::string_view text) {
  if (text.ends_with(':')) text.remove_suffix(1);
  const Entry entry = classify(text);
  return entry.is(Type::number) ? std::optional(entry.value) : std::nullopt;
}

/// The 4 of "V4".
std::optional<int> number_of_name(const Field& field) {
  if (!is_word(field)) return std::nullopt;
  return number_in(field.text.substr(field.text.find_last_not_of("0123456789") + 1));
}

/// Adds the next column to the range. False if it is not the next.
bool extend(ColumnRange& range, std::optional<int> column) {
  if (!column || (range.last != 0 && *column != range.last + 1)) return false;
  range = {range.last == 0 ? *column : range.first, *column};
  return true;
}

std::optional<ColumnRange> columns_in_words(std::span<const Field> fields) {
  if (fields.front().text == "Column" || fields.front().text == "Columns") {
    if (fields.size() != 2 && fields.size() != 4) return std::nullopt;
    const std::optional<int> first = number_in(fields[1].text);
    const std::optional<int> last = number_in(fields.back().text);
    return first && last ? std::optional(ColumnRange{*first, *last}) : std::nullopt;
  }
  ColumnRange range;
  for (const Field& field : fields) {
    if (!extend(range, number_of_name(field))) return std::nullopt;
  }
  return range;
}

}  // namespace

std::optional<ColumnRange> columns_named_by(std::span<const Piece> line) {
  if (line.size() == 1 && !line.front().is_list()) return columns_in_words(line.front().fields);
  ColumnRange range;
  for (const Piece& piece : line) {
    const bool is_mark =
        piece.bracket == '[' && piece.fields.size() == 2 && piece.fields[0].entry.is(Type::gap);
    if (!is_mark || !extend(range, number_in(piece.fields[1].text))) return std::nullopt;
  }
  return range;
}

bool names_columns_out_of_order(std::span<const Piece> line) {
  if (line.size() != 1) return false;
  std::vector<Entry> numbers;
  for (const Field& field : line.front().fields) {
    if (const std::optional<int> number = number_of_name(field)) numbers.push_back({Type::number, *number});
  }
  return std::ssize(numbers) >= kLeastOrderInProse && is_permutation(numbers) && !counts_up(numbers);
}

bool is_title_of_r(Token first, Tokenizer tokens) {
  constexpr std::size_t kLongestTitle = 20;
  if (first.text != "[" && first.text != ",") return false;
  // The line with 9 for each number, and with its spaces.
  std::string pattern(first.text);
  for (Token token = tokens.next(); !token.is(TokenKind::line_end); token = tokens.next()) {
    if (pattern.size() > kLongestTitle) return false;
    pattern.append(token.attached ? "" : " ").append(number_in(token.text) ? "9" : token.text);
  }
  Token below = tokens.next();
  if (below.is(TokenKind::blank_line)) below = tokens.next();
  return (pattern == ", , 9" || pattern == "[[9]]" || pattern == "[[9]][[9]]") && below.text == "[";
}

std::optional<MatrixSize> size_declared_by(const Piece& stretch) {
  MatrixSize size;
  for (const Field& field : stretch.fields) {
    const std::size_t dots = field.text.find("..");
    if (dots == std::string_view::npos) continue;
    const std::optional<int> first = number_in(field.text.substr(0, dots));
    const std::optional<int> last = number_in(field.text.substr(dots + 2));
    if (first && last) size = {size.columns, *last - *first + 1};
  }
  return size.rows > 0 && size.columns > 0 ? std::optional(size) : std::nullopt;
}

}  // namespace costas
