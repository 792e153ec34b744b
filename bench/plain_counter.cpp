// The baseline for counts of packings: a plain clique counter on bit sets, with no symmetry. It reads one
// array from each line, and prints each size with its number of packings.
//
//   costas arrays 10 | plain_counter
#include <algorithm>
#include <bit>
#include <cstdint>
#include <functional>
#include <iostream>
#include <iterator>
#include <sstream>
#include <string>
#include <vector>

namespace {

using Array = std::vector<int>;
using Set = std::vector<std::uint64_t>;

std::vector<Set> later_neighbours;
std::vector<Set> sets;  // the candidates after each number of arrays
std::vector<std::uint64_t> totals;

bool are_disjoint(const Array& a, const Array& b) { return std::ranges::equal(a, b, std::not_equal_to()); }

// The baseline may use the processor's bit counting, as the program does.
#ifdef __x86_64__
[[gnu::target("popcnt")]]
#endif
void descend(std::size_t size) {
  const Set& set = sets[size];
  Set& child = sets[size + 1];
  for (std::size_t word = 0; word < set.size(); ++word) {
    for (std::uint64_t bits = set[word]; bits != 0; bits &= bits - 1) {
      const Set& neighbours = later_neighbours[64 * word + std::countr_zero(bits)];
      std::uint64_t members = 0;
      for (std::size_t i = 0; i < set.size(); ++i)
        members += std::popcount(child[i] = set[i] & neighbours[i]);
      totals[size + 2] += members;
      if (members > 1) descend(size + 1);
    }
  }
}

void count_packings_that_start_with(const std::vector<Array>& arrays, std::size_t first) {
  std::vector<Array> others;
  std::copy_if(arrays.begin() + first + 1, arrays.end(), std::back_inserter(others),
               [&](const Array& other) { return are_disjoint(arrays[first], other); });
  const Set empty((others.size() + 63) / 64);
  later_neighbours.assign(others.size(), empty);
  sets.assign(totals.size(), empty);
  for (std::size_t a = 0; a < others.size(); ++a) {
    sets[1][a / 64] |= std::uint64_t{1} << a % 64;
    for (std::size_t b = a + 1; b < others.size(); ++b) {
      if (are_disjoint(others[a], others[b])) later_neighbours[a][b / 64] |= std::uint64_t{1} << b % 64;
    }
  }
  totals[1] += 1;
  totals[2] += others.size();
  descend(1);
}

}  // namespace

int main() {
  std::vector<Array> arrays;
  for (std::string line; std::getline(std::cin, line);) {
    std::istringstream words(line);
    const Array array(std::istream_iterator<int>(words), {});
    if (!array.empty()) arrays.push_back(array);
  }
  if (!arrays.empty()) totals.resize(arrays[0].size() + 3);
  for (std::size_t first = 0; first < arrays.size(); ++first) count_packings_that_start_with(arrays, first);
  for (std::size_t size = 1; size < totals.size() && totals[size] > 0; ++size) {
    std::cout << size << ' ' << totals[size] << '\n';
  }
}
