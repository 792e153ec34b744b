// LaTeX: each innermost array, tabular or matrix is a block. The rest of the document is prose.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <optional>
#include <utility>

#include "costas/core/definitions.hpp"
#include "steps.hpp"

namespace costas {
namespace {

using Type = Entry::Type;

bool is_grid(std::string_view environment) {
  return environment == "array" || environment == "tabular" || environment.ends_with("matrix");
}

/// The arguments that hold no content, of the commands that decorate a table.
int arguments_to_skip(std::string_view command) {
  constexpr std::array<std::string_view, 10> kWithOne = {"cline",     "cellcolor", "rowcolor", "color",
                                                         "textcolor", "phantom",   "hphantom", "hspace",
                                                         "vspace",    "noalign"};
  if (command == "multicolumn" || command == "rule") return 2;
  return std::ranges::find(kWithOne, command) != kWithOne.end() ? 1 : 0;
}

struct TextRow {
  int line = 0;
  std::vector<std::string> cells;
};

class LatexScanner {
 public:
  explicit LatexScanner(Sheet& sheet) : sheet_(sheet), rest_(sheet.source().text) {}

  /// False if there was no grid at all.
  bool scan() {
    while (!rest_.empty()) {
      const char letter = next();
      if (letter == '%') {
        rest_.remove_prefix(std::min(rest_.size(), rest_.find('\n')));
      } else if (letter == '\\') {
        command();
      } else if (in_grid_ && letter == '&') {
        end_cell();
      } else if (in_grid_ && std::string_view(" \t\n~${}").find(letter) == std::string_view::npos) {
        append(letter);
      } else {
        spaced_ |= letter == ' ' || letter == '\n';
        if (!in_grid_) add_to_prose(letter);
      }
    }
    if (in_grid_) sheet_.fail(line_, "a LaTeX table is not closed; is the file cut short?");
    add_to_prose('\n');
    if (found_) {
      for (const int line : doubtful_lines_) sheet_.doubtful_lines.add(line);
    }
    return found_;
  }

 private:
  char next() {
    const char letter = rest_.front();
    rest_.remove_prefix(1);
    if (letter == '\n') ++line_;
    return letter;
  }

  void add_to_prose(char letter) {
    if (prose_.empty()) prose_line_ = line_;
    if (letter != '\n') return prose_.push_back(letter);
    if (could_hold_array(std::exchange(prose_, {}))) doubtful_lines_.push_back(prose_line_);
  }

  /// Reads a group in these brackets, if one comes next.
  std::string_view group(char opening, char closing) {
    while (rest_.starts_with(' ')) next();
    if (!rest_.starts_with(opening)) return {};
    const std::string_view start = rest_;
    int depth = 0;
    do {
      const char letter = next();
      depth += (letter == opening ? 1 : 0) - (letter == closing ? 1 : 0);
    } while (depth > 0 && !rest_.empty());
    return depth == 0 ? start.substr(1, start.size() - rest_.size() - 2) : std::string_view();
  }

  void command() {
    std::size_t length = 0;
    while (length < rest_.size() && std::isalpha(static_cast<unsigned char>(rest_[length])) != 0) ++length;
    const std::string_view name = rest_.substr(0, std::max<std::size_t>(length, 1));
    for (std::size_t i = 0; i < name.size(); ++i) next();

    if (name == "begin") return begin(group('{', '}'));
    if (!in_grid_) return;
    if (name == "end" && is_grid(group('{', '}'))) return end_grid();
    if (name == "bullet" || name == "textbullet" || name == "blacksquare") return append('*');
    if (name == "cdot") return append('.');
    const bool ends_row = name == "\\" || name == "cr" || name == "tabularnewline";
    if (ends_row || arguments_to_skip(name) > 0) group('[', ']');
    if (ends_row) return end_row();
    for (int i = arguments_to_skip(name); i > 0; --i) group('{', '}');
  }

  // A grid within a grid starts afresh: the outer one only lays pictures out.
  void begin(std::string_view environment) {
    if (!is_grid(environment)) return;
    group('[', ']');
    if (!environment.ends_with("matrix")) group('{', '}');
    found_ = in_grid_ = true;
    rows_.clear();
    row_ = {};
    cell_.clear();
  }

  void append(char letter) {
    if (row_.line == 0) row_.line = line_;
    if (spaced_ && !cell_.empty()) cell_ += ' ';
    spaced_ = false;
    cell_ += letter;
  }

  void end_cell() {
    if (row_.line == 0) row_.line = line_;
    if (std::ssize(row_.cells) >= kMaxOrder || std::ssize(rows_) >= kMaxOrder) {
      sheet_.fail(line_, fmt::format("too large a table; the greatest order is {}", kMaxOrder));
    }
    row_.cells.push_back(std::exchange(cell_, {}));
  }

  void end_row() {
    end_cell();
    rows_.push_back(std::exchange(row_, {}));
  }

  void end_grid() {
    if (row_.line != 0) end_row();
    in_grid_ = false;
    if (rows_.empty()) return;
    std::size_t width = 0;
    for (const TextRow& row : rows_) width = std::max(width, row.cells.size());
    const auto is_word = [](const std::string& cell) { return classify(cell).is(Type::word); };
    if (width != rows_.size() && std::ranges::any_of(rows_.front().cells, is_word)) {
      return sheet_.note(fmt::format("passed over the table of text at line {}", rows_.front().line));
    }
    sheet_.end_block();
    for (int row = 0; row < std::ssize(rows_); ++row) add_row(row, width);
  }

  void add_row(int index, std::size_t width) {
    // LaTeX lets a row leave out its last cells.
    Row row{.line = rows_[index].line, .entries = std::vector<Entry>(width, {Type::blank})};
    std::optional<int> bad_column;
    for (int column = 0; column < std::ssize(rows_[index].cells); ++column) {
      const Entry entry = classify(rows_[index].cells[column]);
      if (entry.is(Type::word) || entry.is(Type::bad_number) || entry.value < -1) {
        bad_column = bad_column.value_or(column);
      } else if (!entry.is_empty()) {
        row.entries[column] = entry;
      }
    }
    sheet_.add_row(std::move(row));
    if (std::string& fault = sheet_.blocks.back().fault; bad_column && fault.empty()) {
      fault = fmt::format("the cell {} holds {}, which is not one symbol",
                          to_string(Cell{index, *bad_column}), in_quotes(rows_[index].cells[*bad_column]));
    }
  }

  Sheet& sheet_;
  std::string_view rest_;
  int line_ = 1;
  bool found_ = false;
  bool in_grid_ = false;
  bool spaced_ = false;
  std::vector<TextRow> rows_;
  TextRow row_;
  std::string cell_;
  /// The line in hand, outside the grids.
  std::string prose_;
  int prose_line_ = 0;
  std::vector<int> doubtful_lines_;
};

}  // namespace

bool scan_latex(Sheet& sheet) {
  if (sheet.source().text.find("\\begin") == std::string::npos || !LatexScanner(sheet).scan()) return false;
  sheet.layout = "LaTeX tables";
  return true;
}

}  // namespace costas
