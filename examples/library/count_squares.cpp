#include <costas/costas.hpp>
#include <iostream>

int main() {
  const costas::SquareCount squares = costas::count_squares(8);
  std::cout << "Order 8 has " << squares.squares << " Costas latin squares in " << squares.classes
            << " classes.\n";

  const costas::GreatestPacking best = costas::greatest_packing(9);
  std::cout << "D(9) = " << best.lower << ":\n" << costas::to_text(best.witness) << "\n";

  const costas::PackingCount count = costas::count_packings(9, 5, {.threads = 2, .time_limit = 600.0});
  if (count.complete) std::cout << "Order 9 has " << count.packings << " packings of 5 arrays.\n";
}
