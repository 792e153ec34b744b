// Plain text, CSV, and whatever a program prints. Each line is cut into pieces (see pieces.hpp), and the
// pieces become rows. Spaces and quotes only part fields. Commas and their like do that too, and two in a row
// enclose a gap.
#include <algorithm>
#include <utility>

#include "costas/formats/read.hpp"
#include "languages.hpp"
#include "marks.hpp"
#include "pieces.hpp"
#include "steps.hpp"

namespace costas {
namespace {

using Place = Row::Place;
using Type = Entry::Type;

bool is_single(const Piece& piece) { return piece.is_list() && piece.fields.size() == 1; }

int numerals_in_piece(const Piece& piece) { return std::ranges::count_if(piece.fields, is_numeral); }

/// The variables that this program writes for GAP and Sage say what they hold.
Block::Shape shape_of_variable(std::string_view name) {
  if (name == kArraysVariable) return Block::Shape::arrays;
  if (name == kSquaresVariable) return Block::Shape::square;
  return name == kPackingsVariable ? Block::Shape::packing : Block::Shape::unknown;
}

class LineScanner {
 public:
  explicit LineScanner(Sheet& sheet) : sheet_(sheet), tokens_(sheet.source().text) {}

  void scan() {
    for (Token token = tokens_.next(); !token.is(TokenKind::page_end); token = tokens_.next()) {
      line_ = token.line;
      if (token.is(TokenKind::blank_line)) {
        if (!in_list_of_lists() || side_by_side_) sheet_.end_block();
      } else if (previous_.is(TokenKind::line_end) && take_whole_lines(token)) {
        continue;
      } else {
        take(token);
      }
    }
    if (std::ranges::any_of(open_, &Bracket::has_members)) sheet_.fail(line_, kUnmatchedBrackets);
    refuse_stray_rows_of_letters();
  }

 private:
  /// A bracket that is open, and starts no list of entries.
  struct Bracket {
    char letter = 0;
    /// Another opening bracket comes next. Any other bracket is punctuation, and lapses with its line.
    bool holds_lists = false;
    bool has_members = false;
  };

  [[nodiscard]] bool in_list_of_lists() const { return !open_.empty() && open_.back().holds_lists; }

  bool take_whole_lines(const Token& first) {
    if (open_.empty() && is_title_of_r(first, tokens_)) {
      while (!tokens_.next().is(TokenKind::line_end)) continue;
      pass_over(first.line);
      return true;
    }
    if (!first.is(TokenKind::text)) return false;
    const std::vector<Block> squares = take_unspaced_squares(first, tokens_);
    for (const Block& square : squares) {
      unspaced_square_ = square.rows;
      sheet_.end_block();
      for (const Row& row : square.rows) sheet_.add_row(row);
      sheet_.end_block();
    }
    return !squares.empty();
  }

  void take(Token token) {
    if (token.is(TokenKind::text)) add_field(token);
    if (token.is(TokenKind::opening)) token = open(token);
    if (token.is(TokenKind::closing) && token.text.size() == 1) close(token);
    if (token.is(TokenKind::separator)) {
      // What follows a bracket parts lists, not cells.
      if (previous_.is(TokenKind::closing)) return;
      if (!previous_.is(TokenKind::text) && !in_list_of_lists()) add_field({TokenKind::text, {}, line_});
    }
    if (token.is(TokenKind::line_end)) {
      if (previous_.is(TokenKind::separator) && !in_list_of_lists()) add_field({TokenKind::text, {}, line_});
      add_pieces();
      std::erase_if(open_, [](const Bracket& bracket) { return !bracket.holds_lists; });
      words_ = 0;
    }
    previous_ = token;
  }

  void add_field(const Token& token) {
    if (pieces_.empty() || pieces_.back().is_list()) pieces_.push_back({.fields = {}, .line = token.line});
    std::vector<Field>& fields = pieces_.back().fields;
    // Room for the words of a long paragraph beside the widest row.
    if (fields.size() == 8 * kMaxOrder) sheet_.fail(line_, too_many_entries(fields.size()));
    const bool after_row_mark = pieces_.size() == 2 && is_single(pieces_.front());
    const Entry entry =
        after_row_mark && is_word_for_no_value(token.text) ? Entry{Type::blank} : classify(token.text);
    fields.push_back({entry, token.text, token.line, previous_.is(TokenKind::opening)});
    if (!is_word(fields.back())) return;
    ++words_;
    if (could_hold_array_in_one_word(token.text)) sheet_.doubtful_lines.add(token.line);
  }

  /// Returns the last token that it used: after a list, a closing one with no text.
  Token open(const Token& opening) {
    // The bracket of a call, such as array(...), makes no list of lists, and a name such as G(2, 8) is a
    // word.
    const bool is_call = opening.attached && previous_.is(TokenKind::text) && opening.text == "(";
    if (std::optional<Piece> list = take_list(opening, tokens_, in_list_of_lists(), sheet_)) {
      if (is_call && previous_.text.size() == 1) ++words_;
      const bool stands_alone = list->nested || (pieces_.empty() && tokens_.peek().is(TokenKind::line_end));
      if (list->fields.empty() && list->bracket == '(' && stands_alone) {
        // GAP's identity: two cycles with nothing in them.
        list->fields.assign(2, {{Type::blank}, {}, opening.line});
        list->cycles = true;
      }
      if (!list->fields.empty()) add_list(std::move(*list));
      return {TokenKind::closing, {}, line_};
    }
    Tokenizer ahead = tokens_;
    Token next = ahead.next();
    while (next.is(TokenKind::line_end) || next.is(TokenKind::blank_line) || next.text == "\t")
      next = ahead.next();
    const bool holds_lists = !is_call && next.is(TokenKind::opening);
    if (holds_lists) {
      if (open_.empty() && !pieces_.empty()) shape_ = shape_of_variable(pieces_.front().fields.front().text);
      end_block_at_bracket();
    }
    constexpr std::size_t kDeepest = 1000;
    if (open_.size() == kDeepest) sheet_.fail(line_, "the lists are nested too deep");
    open_.push_back({opening.text.front(), holds_lists});
    return opening;
  }

  void close(const Token& closing) {
    constexpr std::string_view kPairs = "()[]{}<>";
    if (open_.empty() || kPairs[kPairs.find(open_.back().letter) + 1] != closing.text.front()) {
      // "3)" numbers a row.
      const bool after_first_number =
          pieces_.size() == 1 && pieces_[0].fields.size() == 1 && closing.attached;
      if (after_first_number && previous_.is(TokenKind::text) && tokens_.peek().is(TokenKind::text)) {
        sheet_.labelled_lines.add(line_);
        pieces_.clear();
      }
      return;
    }
    if (open_.back().holds_lists) end_block_at_bracket();
    open_.pop_back();
    if (open_.empty()) shape_ = Block::Shape::unknown;
  }

  void end_block_at_bracket() {
    add_pieces();
    sheet_.end_block();
    side_by_side_ = false;
  }

  void add_list(Piece list) {
    const Token next = tokens_.peek();
    const bool is_index = list.fields.size() <= 2 && (next.text == "=" || next.text == ":");  // "[1,2] ="
    if (is_index) return;
    const bool after_number =
        !pieces_.empty() && !pieces_.back().is_list() && pieces_.back().fields.back().entry.is_numeral();
    // An entry that is picked out, as in "1 3 (4) 2".
    if (is_single(list) && after_number && next.is(TokenKind::text) && classify(next.text).is_numeral())
      return pieces_.back().fields.push_back(list.fields.front());
    if (list.nested) {
      for (Bracket& bracket : open_) bracket.has_members = bracket.holds_lists;
      // Sage prints a list of matrices in bands, with a blank line between them.
      side_by_side_ |= next.is(TokenKind::opening);
    }
    pieces_.push_back(std::move(list));
    // A whole file may be one line.
    constexpr std::size_t kMostPiecesHeld = 4 * kMaxOrder;
    if (pieces_.size() > kMostPiecesHeld) add_pieces();
  }

  void pass_over(int line) {
    sheet_.text_lines.add(line);
    sheet_.end_block();
    columns_ = {};
  }

  /// Turns the pieces that the line has so far into rows.
  void add_pieces() {
    if (pieces_.empty()) return;
    const int line = pieces_.front().line;
    const auto is_all_gaps = [](const Piece& piece) { return std::ranges::all_of(piece.fields, is_gap); };
    if (std::ranges::all_of(pieces_, is_all_gaps)) {
      sheet_.end_block();
    } else if (const std::optional<ColumnRange> columns = columns_named_by(pieces_)) {
      pass_over(line);
      columns_ = *columns;
    } else if (!add_rows()) {
      if (names_columns_out_of_order(pieces_)) {
        sheet_.note("warning: the names on line " + std::to_string(line) +
                    " are out of order, but the columns are read as they stand");
      }
      if (pieces_.size() == 1 && pieces_[0].fields.size() == 1) lone_words_.push_back(pieces_[0].fields[0]);
      pass_over(line);
    }
    pieces_.clear();
  }

  /// One number or letter in brackets, beside anything else, only numbers the row: "[1]", "[2,]", "(a)".
  /// Returns the number of R's mark "[26]", which says that the line starts at the 26th entry of a vector.
  int drop_row_marks() {
    const auto is_mark = [&](const Piece& piece) {
      return is_single(piece) && !piece.nested && (!piece.before_comma || words_ > 0);
    };
    const auto is_number = [](const Piece& piece) {
      return is_single(piece) && numerals_in_piece(piece) == 1;
    };
    if (std::ranges::none_of(pieces_, is_mark) || std::ranges::all_of(pieces_, is_number)) return 0;
    const Piece& first = pieces_.front();
    const int start =
        is_number(first) && first.bracket == '[' && !first.has_comma ? first.fields[0].entry.value : 0;
    had_row_mark_ = true;
    std::erase_if(pieces_, is_mark);
    return start;
  }

  bool add_rows() {
    had_row_mark_ = false;
    const int line = pieces_.front().line;
    const int first_entry = drop_row_marks();
    const bool has_list = std::ranges::any_of(pieces_, &Piece::is_list);
    const bool alone = pieces_.size() == 1;
    most_numerals_ = 0;
    for (const Piece& piece : pieces_)
      most_numerals_ = std::max(most_numerals_, longest_run_in(piece.fields));
    bool added = false;
    for (const Piece& piece : pieces_) {
      if (piece.is_list()) {
        add_rows_of_list(piece);
        added = true;
      } else if (words_ == 0 || has_list || std::ranges::any_of(piece.fields, is_word) ||
                 numerals_in_piece(piece) > 1) {
        const Surroundings surroundings{words_, &piece == pieces_.data(), has_list || !alone};
        added |= add_stretch(sheet_, piece.fields, piece.line, surroundings);
      }
    }
    if (!added) return false;
    if (had_row_mark_) sheet_.labelled_lines.add(line);
    Block& block = sheet_.blocks.back();
    if (alone) block.rows.back().first_entry = first_entry;
    if (block.height() == 1) block.columns = columns_;
    columns_ = {};
    return true;
  }

  [[nodiscard]] Place place_of(const Piece& list) const {
    const int numerals = numerals_in_piece(list);
    const bool is_member = list.nested && (numerals >= 3 || list.bracket != '(');
    if (words_ == 0 || is_member || (list.nested && list.cycles)) return Place::data;
    // Beside more numbers, a list may be their parameters, as in "G(2, 3, 7): 1 4 3 5 2".
    if (numerals >= 3 && numerals > words_ && numerals == most_numerals_ && !list.cycles) return Place::data;
    // A set, or the choices of a setting as in "4, [1,2,3,4] the filter to use".
    const bool after_value = &list == pieces_.data() + 1 && numerals_in_piece(pieces_.front()) > 0 &&
                             pieces_.front().fields.front().entry.is_numeral() && &list != &pieces_.back();
    return after_value || (list.bracket == '{' && list.has_comma) ? Place::range_in_prose
                                                                  : Place::list_in_prose;
  }

  void add_rows_of_list(const Piece& list) {
    std::vector<std::size_t> ends = list.row_starts;
    const bool after_stretch = &list != pieces_.data() && !(&list - 1)->is_list();
    const std::optional<MatrixSize> size = after_stretch ? size_declared_by(*(&list - 1)) : std::nullopt;
    if (size) {
      ends.clear();
      for (std::size_t end = size->columns; end < list.fields.size(); end += size->columns)
        ends.push_back(end);
    }
    ends.push_back(list.fields.size());
    const bool is_matrix = ends.size() > 1;
    const Place place = is_matrix ? Place::data : place_of(list);
    if (place == Place::data && words_ > 0) sheet_.labelled_lines.add(list.line);
    for (std::size_t index = 0, start = 0; index < ends.size(); start = ends[index++]) {
      if (is_matrix && (index == 0 || (size && index % size->rows == 0))) sheet_.end_block();
      const auto fields = std::span(list.fields).subspan(start, ends[index] - start);
      Row row = row_of(fields, fields.front().line, place, sheet_);
      row.brackets = list.cycles           ? Row::Brackets::cycles
                     : list.bracket == '(' ? Row::Brackets::round
                                           : Row::Brackets::other;
      row.before_comma = list.before_comma;
      sheet_.add_row(std::move(row));
      const bool among_squares = shape_ == Block::Shape::square && open_.size() == 1;
      sheet_.blocks.back().shape = among_squares ? Block::Shape::arrays : shape_;
    }
    if (is_matrix) sheet_.end_block();
  }

  /// Where squares are written without spaces, a word of their symbols is a row of a damaged one, and no
  /// title.
  void refuse_stray_rows_of_letters() const {
    if (unspaced_square_.empty()) return;
    for (const Field& word : lone_words_) {
      const auto is_symbol = [&](char letter) {
        const auto holds = [&](const Row& row) {
          return std::ranges::count(row.entries, classify({&letter, 1})) > 0;
        };
        return std::ranges::any_of(unspaced_square_, holds);
      };
      const std::size_t symbols = std::ranges::count_if(word.text, is_symbol);
      if (symbols >= std::max<std::size_t>(3, unspaced_square_.size() - 1) && symbols + 1 >= word.text.size())
        sheet_.fail(word.line, in_quotes(word.text) +
                                   " looks like a row, but stands in no square of n rows of n symbols");
    }
  }

  Sheet& sheet_;
  Tokenizer tokens_;
  Token previous_{TokenKind::line_end, {}};
  int line_ = 0;
  std::vector<Bracket> open_;
  Block::Shape shape_ = Block::Shape::unknown;
  bool side_by_side_ = false;

  // The line in hand.
  std::vector<Piece> pieces_;
  int words_ = 0;
  /// In any one list or run.
  int most_numerals_ = 0;
  bool had_row_mark_ = false;
  /// What the last heading said of the rows that come next.
  ColumnRange columns_;

  std::vector<Row> unspaced_square_;
  std::vector<Field> lone_words_;
};

}  // namespace

void scan_lines(Sheet& sheet) { LineScanner(sheet).scan(); }

}  // namespace costas
