#include <costas/catalogue/catalogue.hpp>
#include <costas/search/search.hpp>
#include <iostream>

int main() {
  const costas::Catalogue catalogue = costas::load_catalogue(8);
  const auto search = costas::make_search({.order = 8, .size = 8}, catalogue.arrays);
  const auto squares = costas::solve_whole(*search).tally.weight() / costas::kWeightScale;
  std::cout << catalogue.arrays.size() << " arrays make " << squares << " Costas latin squares\n";
}
