// Lists in brackets, as GAP, Sage, Python, MATLAB, R and MiniZinc print them.
#include <algorithm>
#include <set>

#include "costas/formats/read.hpp"
#include "pieces.hpp"

namespace costas {
namespace {

using Type = Entry::Type;

/// The greatest square, written as one list.
constexpr std::size_t kLongestList = kMaxOrder * kMaxOrder;

/// What may stand in a list and is no entry: MiniZinc's index "3:", and LaTeX's way to close a bracket.
bool is_filler(std::string_view text) {
  if (text.ends_with(':')) return classify(text.substr(0, text.size() - 1)).is(Type::number);
  return text == "\\" || text == "\\right";
}

/// R's "[1:10]" before the entries of a vector.
bool is_range_of_indices(std::string_view text) {
  return text.starts_with("1:") && classify(text.substr(2)).is(Type::number);
}

/// Reads an entry as a program writes it: also R's 3L, NumPy's np.int64(3), and the words for no value.
Field take_entry(const Token& token, Tokenizer& tokens) {
  std::string_view text = token.text;
  if (is_word_for_no_value(text)) return {{Type::blank}, text, token.line};
  if (text.size() > 1 && text.ends_with('L')) text.remove_suffix(1);
  if (Tokenizer ahead = tokens; text.starts_with("np.") && ahead.next().is(TokenKind::opening)) {
    const Token number = ahead.next();
    if (ahead.next().is(TokenKind::closing)) {
      text = number.text;
      tokens = ahead;
    }
  }
  const Entry entry = classify(text);
  return {text == token.text || entry.is_numeral() ? entry : Entry{Type::word}, text, token.line};
}

/// How many of the positive numbers have been seen before; `seen` gains the others.
int count_repeats(std::span<const Field> fields, std::set<int>& seen) {
  int repeats = 0;
  for (const Field& field : fields) {
    if (field.entry.is(Type::number) && field.entry.value > 0 && !seen.insert(field.entry.value).second)
      ++repeats;
  }
  return repeats;
}

/// The parts of one long row share next to no numbers, while the rows of a matrix share nearly all.
bool are_parts_of_one_row(std::span<const Field> fields, std::vector<std::size_t> starts) {
  starts.push_back(fields.size());
  std::set<int> seen;
  std::size_t most_in_a_part = 0;
  std::size_t repeats = 0;
  std::size_t start = 0;
  for (const std::size_t end : starts) {
    std::set<int> in_part;
    count_repeats(fields.subspan(start, end - start), in_part);
    for (const int number : in_part) repeats += seen.insert(number).second ? 0 : 1;
    most_in_a_part = std::max(most_in_a_part, in_part.size());
    start = end;
  }
  return 2 * repeats < most_in_a_part;
}

class ListReader {
 public:
  ListReader(const Token& opening, bool nested)
      : list_{.fields = {}, .line = opening.line, .bracket = opening.text.front(), .nested = nested} {}

  /// Nothing if a word or another opening bracket comes before the closing one.
  std::optional<Piece> read(Tokenizer& tokens, const Sheet& sheet) {
    while (list_.fields.size() <= kLongestList) {
      const Token token = tokens.next();
      if (token.is(TokenKind::closing)) return finished();
      if (token.is(TokenKind::page_end) && !list_.fields.empty() && list_.fields.front().line == list_.line)
        sheet.fail(token.line, kUnmatchedBrackets);
      if (!take(token, tokens)) break;
    }
    return std::nullopt;
  }

 private:
  bool take(const Token& token, Tokenizer& tokens) {
    if (token.is(TokenKind::text)) return take_text(token, tokens);
    if (token.is(TokenKind::line_end)) line_starts_.push_back(list_.fields.size());
    if (token.text == ";" || token.text == "|") marked_starts_.push_back(list_.fields.size());
    if (token.text == ",") {
      if (awaits_entry_) list_.fields.push_back({{Type::gap}, {}, token.line});
      awaits_entry_ = list_.has_comma = true;
    }
    return token.is(TokenKind::separator) || token.is(TokenKind::line_end) ||
           (token.is(TokenKind::blank_line) && list_.nested);
  }

  bool take_text(const Token& token, Tokenizer& tokens) {
    // MATLAB's mark for a row that goes on in the next line.
    if (token.text == "...") return tokens.next().is(TokenKind::line_end);
    if (is_filler(token.text)) return true;
    if (is_range_of_indices(token.text) && list_.fields.empty() && tokens.peek().is(TokenKind::closing))
      return true;
    list_.fields.push_back(take_entry(token, tokens));
    awaits_entry_ = false;
    return !list_.fields.back().entry.is(Type::word);
  }

  Piece finished() {
    for (std::vector<std::size_t>* starts : {&marked_starts_, &line_starts_}) {
      starts->erase(std::unique(starts->begin(), starts->end()), starts->end());
      std::erase_if(*starts, [&](std::size_t start) { return start == 0 || start == list_.fields.size(); });
    }
    if (list_.nested) line_starts_.clear();
    const std::vector<std::size_t>& starts = marked_starts_.empty() ? line_starts_ : marked_starts_;
    const bool is_column = starts.size() + 1 == list_.fields.size();
    if (!starts.empty() && !is_column && !are_parts_of_one_row(list_.fields, starts))
      list_.row_starts = starts;
    return std::move(list_);
  }

  Piece list_;
  /// Where a new row may start: after ; or |, and after the end of a line.
  std::vector<std::size_t> marked_starts_;
  std::vector<std::size_t> line_starts_;
  bool awaits_entry_ = true;
};

bool could_be_cycle(const Piece& list) {
  const auto is_number = [](const Field& field) { return field.entry.is(Type::number); };
  return list.bracket == '(' && !list.fields.empty() && std::ranges::all_of(list.fields, is_number);
}

/// Two arrays have numbers in common, and two cycles of one permutation have none.
void take_further_cycles(Piece& list, Tokenizer& tokens, const Sheet& sheet) {
  if (tokens.peek().text != "(" || !could_be_cycle(list)) return;
  std::set<int> seen;
  if (count_repeats(list.fields, seen) > 0) return;
  for (Tokenizer ahead = tokens; ahead.peek().text == "("; tokens = ahead) {
    const Token opening = ahead.next();
    const std::optional<Piece> next = ListReader(opening, list.nested).read(ahead, sheet);
    if (!next || !could_be_cycle(*next) || count_repeats(next->fields, seen) > 0) return;
    // A number by itself, and a space, is a label: "(5) (1,3,4,2)".
    if (!opening.attached && (list.fields.size() == 1 || next->fields.size() == 1)) return;
    list.cycles = true;
    list.fields.push_back({{Type::blank}, {}, opening.line});
    list.fields.insert(list.fields.end(), next->fields.begin(), next->fields.end());
  }
}

}  // namespace

std::optional<Piece> take_list(const Token& opening, Tokenizer& tokens, bool nested, const Sheet& sheet) {
  Tokenizer ahead = tokens;
  std::optional<Piece> list = ListReader(opening, nested).read(ahead, sheet);
  if (!list) return list;
  take_further_cycles(*list, ahead, sheet);
  list->before_comma = ahead.peek().text == ",";
  tokens = ahead;
  return list;
}

}  // namespace costas
