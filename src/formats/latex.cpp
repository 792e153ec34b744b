// Ruled grids as in the paper, with no package needed.
#include <fmt/format.h>

#include <optional>
#include <utility>

#include "escape.hpp"
#include "writers.hpp"

namespace costas {
namespace {

/// Type and padding with which the order fits the text width of the article class, up to order 36.
std::string_view size_for(int order) {
  if (order <= 12) return "\\setlength{\\arraycolsep}{4pt}";
  if (order <= 22) return "\\small\\setlength{\\arraycolsep}{2.5pt}";
  return order <= 29 ? "\\scriptsize\\setlength{\\arraycolsep}{1.7pt}"
                     : "\\tiny\\setlength{\\arraycolsep}{1pt}";
}

std::string ruled_grid(const Square& grid, bool dots) {
  std::string text = fmt::format("$\\begin{{array}}{{|*{{{}}}{{c|}}}}\\hline\n", grid.order());
  for (int row = 0; row < grid.order(); ++row) {
    for (int column = 0; column < grid.order(); ++column) {
      const int symbol = grid[{row, column}];
      if (column > 0) text += " & ";
      if (symbol != Square::kEmpty) text += dots ? "\\bullet" : std::to_string(symbol);
      // A column with nothing in it would collapse.
      if (symbol == Square::kEmpty && row == 0) text += "\\phantom{0}";
    }
    text += " \\\\ \\hline\n";
  }
  return text + "\\end{array}$";
}

/// The grids are the words of a centred paragraph, so as many stand side by side as the paper's width allows.
class LatexWriter : public Writer {
 public:
  LatexWriter(std::ostream& out, std::uint64_t first_number) : out_(out), next_number_(first_number) {}

  // A figure is written when the next arrives, since one that stays alone gets no number.
  void add(const Figure& figure) override {
    if (waiting_) {
      numbered_ = true;
      write(*waiting_);
    } else {
      put(out_, fmt::format("{}\\begin{{center}}\\setlength{{\\lineskip}}{{1em}}\n", kLatexOpening));
    }
    waiting_ = figure;
  }

  void finish() override {
    // A document with no page would leave no PDF.
    if (!waiting_) return put(out_, fmt::format("{}None.\n{}", kLatexOpening, kLatexClosing));
    write(*waiting_);
    put(out_, fmt::format("\\end{{center}}\n{}", kLatexClosing));
  }

 private:
  /// TeX holds a whole paragraph in its memory, which is small. This many make whole lines of 1 to 6 grids.
  static constexpr int kGridsInParagraph = 60;
  /// Two grids of a greater order are wider than a page.
  static constexpr int kLastOrderSideBySide = 16;

  void write(const Figure& figure) {
    const Square grid = grid_of(figure);
    const bool alone = grid.order() > kLastOrderSideBySide;
    std::string text;
    if (in_paragraph_ > 0) {
      const bool goes_on = !alone && in_paragraph_ < kGridsInParagraph;
      text = goes_on ? "\\hspace{1em}%\n" : "\\par\n";
      if (!goes_on) in_paragraph_ = 0;
    }
    in_paragraph_ = alone ? kGridsInParagraph : in_paragraph_ + 1;
    if (!figure.caption.empty()) text += "% " + on_one_line(figure.caption) + '\n';
    const std::string number = numbered_ ? fmt::format("\\\\[2pt]\\footnotesize {}", next_number_++) : "";
    put(out_, text + fmt::format("\\shortstack{{{{{}\n{}}}{}}}%\n", size_for(grid.order()),
                                 ruled_grid(grid, std::holds_alternative<Array>(figure.content)), number));
  }

  std::ostream& out_;
  std::uint64_t next_number_;
  std::optional<Figure> waiting_;
  bool numbered_ = false;
  int in_paragraph_ = 0;
};

}  // namespace

std::unique_ptr<Writer> make_latex_writer(std::ostream& out, std::uint64_t first_number) {
  return std::make_unique<LatexWriter>(out, first_number);
}

}  // namespace costas
