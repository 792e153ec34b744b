// Ruled grids as in the paper, with no package needed.
#include <fmt/format.h>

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

class LatexWriter : public Writer {
 public:
  explicit LatexWriter(std::ostream& out) : out_(out) {}

  void add(const Figure& figure) override {
    const Square grid = grid_of(figure);
    const bool dots = std::holds_alternative<Array>(figure.content);
    std::string text(std::exchange(opening_, {}));
    if (!figure.caption.empty()) text += "% " + on_one_line(figure.caption) + '\n';
    text += fmt::format("\\begin{{center}}{}\n$\\begin{{array}}{{|*{{{}}}{{c|}}}}\\hline\n",
                        size_for(grid.order()), grid.order());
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
    put(out_, text + "\\end{array}$\n\\end{center}\n");
  }

  // A document with no page would leave no PDF.
  void finish() override {
    put(out_, fmt::format("{}{}{}", opening_, opening_.empty() ? "" : "None.\n", kLatexClosing));
  }

 private:
  std::ostream& out_;
  std::string_view opening_ = kLatexOpening;
};

}  // namespace

std::unique_ptr<Writer> make_latex_writer(std::ostream& out) { return std::make_unique<LatexWriter>(out); }

}  // namespace costas
