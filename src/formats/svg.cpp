// Pictures for print. Every cell shows its symbol, so colour only helps the eye and nothing is lost in grey.
// Only plain attributes are used, which every converter to PDF understands.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "costas/core/errors.hpp"
#include "escape.hpp"
#include "palette.hpp"
#include "writers.hpp"

namespace costas {
namespace {

constexpr int kCell = 24;
constexpr int kBorder = 2;
constexpr int kSpacing = kCell;
/// The strip under a picture that holds its number, and the baseline in it.
constexpr int kNumberHeight = 18;
constexpr int kNumberBaseline = 15;

std::string dots_of(const Array& array) {
  std::string text;
  for (const Cell dot : array.dots()) {
    text += fmt::format("<circle cx=\"{}\" cy=\"{}\" r=\"{}\"/>\n", dot.column * kCell + kCell / 2,
                        dot.row * kCell + kCell / 2, kCell / 3);
  }
  return text;
}

std::string cells_of(const Square& square) {
  const std::vector<int> symbols = square.symbols();
  const int digits = symbols.empty() ? 1 : static_cast<int>(std::to_string(symbols.back()).size());
  const int font_size = std::min(14, 32 / digits);
  std::vector<std::string> outlines(symbols.size());
  std::string labels;
  for (int row = 0; row < square.order(); ++row) {
    for (int column = 0; column < square.order(); ++column) {
      const int symbol = square[{row, column}];
      if (symbol == Square::kEmpty) continue;
      outlines[std::ranges::lower_bound(symbols, symbol) - symbols.begin()] +=
          fmt::format("M{0} {1}h{2}v{2}h-{2}z", column * kCell, row * kCell, kCell);
      // Digits are about 0.7 em high, so this baseline centres them.
      labels += fmt::format("<text x=\"{}\" y=\"{}\">{}</text>", column * kCell + kCell / 2,
                            row * kCell + kCell / 2 + font_size * 36 / 100, symbol);
    }
    labels += '\n';
  }
  std::string text;
  for (int rank = 0; rank < std::ssize(symbols); ++rank) {
    const Rgb colour = tint(rank);
    text += fmt::format("<path fill=\"#{:02x}{:02x}{:02x}\" d=\"{}\"/>\n", colour.red, colour.green,
                        colour.blue, outlines[rank]);
  }
  return text + fmt::format("<g font-size=\"{}\">\n{}</g>\n", font_size, labels);
}

std::string rules_of(int order) {
  const int side = order * kCell;
  std::string lines;
  for (int place = kCell; place < side; place += kCell)
    lines += fmt::format("M{0} 0v{1}M0 {0}h{1}", place, side);
  return fmt::format(
      "<path fill=\"none\" stroke=\"#444\" stroke-width=\"0.6\" d=\"M0 0{1}\"/>\n"
      "<rect width=\"{0}\" height=\"{0}\" fill=\"none\" stroke=\"#000\" stroke-width=\"1.6\"/>\n",
      side, lines);
}

std::string number_under(int order, std::uint64_t number) {
  return fmt::format("<text x=\"{}\" y=\"{}\" font-size=\"13\" font-style=\"italic\">{}</text>\n",
                     order * kCell / 2, order * kCell + kNumberBaseline, number);
}

class SvgWriter : public Writer {
 public:
  SvgWriter(std::ostream& out, std::uint64_t first_number) : out_(out), first_number_(first_number) {}

  void add(const Figure& figure) override {
    if (drawings_.size() == kMaxSvgFigures) {
      throw InputError(fmt::format("an SVG holds at most {} figures; choose some with --index or --limit",
                                   kMaxSvgFigures));
    }
    const auto* array = std::get_if<Array>(&figure.content);
    const int order = std::visit([](const auto& content) { return content.order(); }, figure.content);
    const std::string title =
        figure.caption.empty() ? "" : "<title>" + escape_xml(figure.caption) + "</title>\n";
    const std::string content =
        array != nullptr ? dots_of(*array) : cells_of(std::get<Square>(figure.content));
    drawings_.push_back({title + content + rules_of(order), order});
    largest_ = std::max(largest_, order);
  }

  void finish() override {
    const int count = static_cast<int>(drawings_.size());
    const int across = std::max(1, count <= 3 ? count : static_cast<int>(std::ceil(std::sqrt(count))));
    const int down = std::max(1, (count + across - 1) / across);
    const bool numbered = count > 1;
    const int pitch = largest_ * kCell + kSpacing;
    const int pitch_down = pitch + (numbered ? kNumberHeight : 0);
    put(out_,
        fmt::format(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{0}\" height=\"{1}\" viewBox=\"0 0 {0} {1}\" "
            "font-family=\"Helvetica, Arial, sans-serif\" text-anchor=\"middle\">\n"
            "<rect width=\"{0}\" height=\"{1}\" fill=\"#fff\"/>\n",
            across * pitch - kSpacing + 2 * kBorder, down * pitch_down - kSpacing + 2 * kBorder));
    for (int i = 0; i < count; ++i) {
      put(out_, fmt::format("<g transform=\"translate({} {})\">\n{}{}</g>\n", kBorder + i % across * pitch,
                            kBorder + i / across * pitch_down, drawings_[i].elements,
                            numbered ? number_under(drawings_[i].order, first_number_ + i) : ""));
    }
    put(out_, "</svg>\n");
  }

 private:
  struct Drawing {
    std::string elements;
    int order = 0;
  };

  std::ostream& out_;
  std::uint64_t first_number_;
  std::vector<Drawing> drawings_;
  int largest_ = 1;
};

}  // namespace

std::unique_ptr<Writer> make_svg_writer(std::ostream& out, std::uint64_t first_number) {
  return std::make_unique<SvgWriter>(out, first_number);
}

}  // namespace costas
