// recheck counts the packings of K Costas arrays. It shares no code with the rest of the project.
//   g++ -O3 -march=native -std=c++20 recheck.cpp -o recheck && ./recheck FILE K [I/M] [--list]
//
// DEFINITIONS. An array of order n has one dot in each line (row or column) of an n x n grid of cells. It is
// Costas if the vectors between its dots all differ. A packing is a set of arrays that are pairwise disjoint:
// no two have a dot in one cell. The 8 symmetries of the grid send an array or a packing to its images, which
// form its class. FILE gives Costas arrays, and the list is those arrays with all their images.
//
// CLAIM. The last line, "packings P classes C", counts the packings of K arrays of the list, and their
// classes. So P = 0 proves that the list has no packing of K or more. That the list is complete is not shown.
//
// PROOF. A node is a set of arrays, its candidates, and a number `need` > 0. Its solutions are the packings
// of `need` candidates. A cell is live if a candidate has a dot in it.
// 1. Bound. Disjoint arrays meet a line in different cells. So if some line has fewer than `need` live
//    cells, the node has no solution.
// 2. Branch. Take a live cell, and let `rest` be the candidates with no dot in it. A solution has either no
//    array through that cell, and solves (rest, need), or just one, v, and then its other arrays solve (the
//    candidates that are disjoint from v, need - 1). So extend(), using 1 and 2, meets each solution once.
// 3. Lanes. solvable() uses 1 and 2 with one fixed line, on sets of bits. It keeps just the nodes that pass
//    1, and one with need = 1 passes just if it has a candidate. So it keeps such a node just if there is a
//    solution. It counts nothing: it only lets extend() leave a node that has no solution.
// 4. Symmetry. search() takes an array r, the root, meets each packing of the arrays left that holds r, and
//    removes the class of r. It ends when 1 shows that the arrays left hold no packing. Now the packings of
//    one class all use the same classes of arrays, and one of those is the first to be removed, say with r.
//    Earlier roots are in none of these packings. At r all of them are left, and after r none. So just those
//    that hold r are met, and some do. count() takes only the least of them, and adds its class to P and C.
// 5. Shares. The nodes with two arrays chosen (one, if K = 1) are numbered as they are met, alike in every
//    share, and each meeting with a packing is under just one. Share I/M enters those whose number is I
//    modulo M. Only at its end does it print a line "share ...", with a hash of the list, K and all those
//    nodes. `FILE K sum` reads such lines, and answers only if it has all M, once, whole and with that hash.
// Which line, cell or root is taken affects only the time. The choices are the same on every processor.

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <fstream>
#include <iostream>
#include <iterator>
#include <numeric>
#include <set>
#include <sstream>
#include <stdexcept>
#include <string>
#include <vector>
#ifdef __AVX2__
#include <immintrin.h>
#endif

using std::size_t, std::string, std::to_string, std::uint16_t, std::uint32_t, std::uint64_t, std::vector;
namespace ranges = std::ranges;
constexpr int kMaxOrder = 32, kLanes = 16;
using Array = std::array<std::uint8_t, 2 * kMaxOrder>;  // where its dot is in each row, then in each column
using Arrays = vector<int>;                             // places in `list`, which in a node ascend
using Line = vector<Arrays>;                            // the candidates in each live cell, emptiest first

int n, wanted;                      // the order, and K
vector<Array> list;                 // sorted
vector<std::array<int, 8>> images;  // of each array of the list
Arrays chosen;                      // the root first
uint64_t share = 0, shares = 1, numbered = 0, hash = 0, nodes = 0, packings = 0, classes = 0;
bool listing = false;

void mix(uint64_t value) { hash = (std::rotl(hash, 23) ^ value) * 0x9e3779b97f4a7c15 + 1; }

void require(bool holds, const string& otherwise) {
  if (!holds) throw std::runtime_error(otherwise);
}

uint64_t number(const string& word, const string& what, uint64_t least = 0, uint64_t most = INT64_MAX) {
  const bool digits = !word.empty() && word.size() < 20 && word.find_first_not_of("0123456789") == word.npos;
  require(digits && std::stoull(word) >= least && std::stoull(word) <= most,
          what + " '" + word + "' is not a whole number from " + to_string(least) + " to " + to_string(most));
  return std::stoull(word);
}

vector<string> words_of(const string& text) {
  std::istringstream stream(text);
  return {std::istream_iterator<string>(stream), {}};
}

Array image(const Array& array, int symmetry) {
  Array result{};
  for (int r = 0; r < n; ++r) {
    int row = symmetry & 1 ? n - 1 - r : r, column = symmetry & 2 ? n - 1 - array[r] : array[r];
    if (symmetry & 4) std::swap(row, column);
    result[row] = column, result[kMaxOrder + column] = row;
  }
  return result;
}

void read_list(const string& path) {
  std::ifstream file(path);
  std::set<Array> all;
  string text;
  for (int at = 1; std::getline(file, text); ++at) {
    const string where = path + ", line " + to_string(at) + ": ";
    if (text.starts_with("\xEF\xBB\xBF")) text.erase(0, 3);  // a byte order mark
    require(text.find_first_not_of('\r', text.find('\r')) == text.npos && text.find('\0') == text.npos,
            where + "not UTF-8 text with LF or CRLF line ends");  // or a comment could hide arrays
    const vector<string> words = words_of(text.substr(0, text.find('#')));
    if (words.empty()) continue;
    if (n == 0) n = number(to_string(words.size()), where + "the order", 1, kMaxOrder);
    require(std::ssize(words) == n, where + "not of order " + to_string(n) + ", as the first array is");
    Array array{};
    std::set<std::pair<int, int>> vectors;
    for (int r = 0; r < n; ++r) array[r] = number(words[r], where + "the entry", 1, n) - 1;
    for (int r = 0; r < n; ++r)
      for (int s = 0; s < r; ++s) vectors.emplace(r - s, array[r] - array[s]);
    require(std::ssize(std::set(array.begin(), array.begin() + n)) == n, where + "not a permutation");
    require(std::ssize(vectors) == n * (n - 1) / 2, where + "not a Costas array");
    for (int symmetry = 0; symmetry < 8; ++symmetry) all.insert(image(array, symmetry));
  }
  require(file.eof() && !all.empty(), file.eof() ? path + " has no arrays" : "cannot read " + path);
  list.assign(all.begin(), all.end());
  for (const Array& array : list) {
    images.emplace_back();
    for (int s = 0; s < 8; ++s) images.back()[s] = ranges::lower_bound(list, image(array, s)) - list.begin();
    ranges::for_each(array, mix);
  }
}

// Of the four sides of the grid, the one that leaves the fewest branches. Other lines are seldom better.
Line best_line(const Arrays& candidates, int need) {
  const int sides[4] = {0, n - 1, kMaxOrder, kMaxOrder + n - 1};
  int sizes[4][kMaxOrder] = {};
  for (int v : candidates)
    for (int i = 0; i < 4; ++i) ++sizes[i][list[v][sides[i]]];
  for (int* size : sizes) std::sort(size, size + n);
  const auto branches = [&](const int* size) { return std::accumulate(size, size + n - need + 1, 0); };
  const int side = sides[ranges::min_element(sizes, {}, branches) - sizes];
  Line line(n);
  for (Arrays& cell : line) cell.reserve(2 * candidates.size() / n);
  for (int v : candidates) line[list[v][side]].push_back(v);
  std::erase(line, Arrays{});
  ranges::stable_sort(line, {}, &Arrays::size);
  return line;
}

// A plane is 16 lanes of 32 bits, in as many vectors as the processor needs. Only this part depends on it.
#if defined(__AVX512VPOPCNTDQ__)
using Vector = uint32_t __attribute__((vector_size(64)));
uint32_t nonzero_lanes(Vector x) { return _mm512_test_epi32_mask(__m512i(x), __m512i(x)); }
Vector bit_counts(Vector x) { return Vector(_mm512_popcnt_epi32(__m512i(x))); }
__m256i as_16_bits(const Vector* x) { return _mm512_maskz_cvtepi32_epi16(0xffff, __m512i(x[0])); }
#elif defined(__AVX2__)
using Vector = uint32_t __attribute__((vector_size(32)));
uint32_t nonzero_lanes(Vector x) { return _mm256_movemask_ps(__m256(x == 0)) ^ 0xff; }
Vector bit_counts(Vector x) {
  const auto ones = _mm256_broadcastsi128_si256(_mm_set_epi8(4, 3, 3, 2, 3, 2, 2, 1, 3, 2, 2, 1, 2, 1, 1, 0));
  const auto in_nibbles = [&](Vector y) { return Vector(_mm256_shuffle_epi8(ones, __m256i(y & 0xf0f0f0f))); };
  return (in_nibbles(x) + in_nibbles(x >> 4)) * 0x01010101 >> 24;
}
__m256i as_16_bits(const Vector* x) { return __m256i((x[0] & 0xffff) | x[1] << 16); }
#else
using Vector = uint32_t __attribute__((vector_size(4)));
uint32_t nonzero_lanes(Vector x) { return x[0] != 0; }
Vector bit_counts(Vector x) { return Vector{uint32_t(std::popcount(x[0]))}; }
#endif
constexpr int kWidth = sizeof(Vector) / 4, kVectors = kLanes / kWidth;

unsigned least_modulo_65536(const Vector* x) {
#ifdef __AVX2__
  const __m256i all = as_16_bits(x), swapped = _mm256_permute2x128_si256(all, all, 1);
  return _mm_extract_epi16(_mm_minpos_epu16(_mm256_castsi256_si128(_mm256_min_epu16(all, swapped))), 0);
#else
  return std::accumulate(x, x + kLanes, ~0U, [](unsigned a, Vector b) { return std::min(a, b[0] & 0xffff); });
#endif
}

// A set of candidates. Lane j is the line's j-th live cell, whose b-th candidate is in plane b / 32.
template <int kPlanes>
struct alignas(64) Set {
  Vector part[kPlanes][kVectors];
  uint32_t& word(size_t plane, size_t lane) { return reinterpret_cast<uint32_t*>(part[plane])[lane]; }
  void flip(size_t lane, size_t b) { word(b / 32, lane) ^= 1U << b % 32; }
  Set operator&(const Set& other) const {
    Set both;
    for (int p = 0; p < kPlanes; ++p)
      for (int i = 0; i < kVectors; ++i) both.part[p][i] = part[p][i] & other.part[p][i];
    return both;
  }
  Vector folded(int i) const {  // vector i of the OR of the planes, which has the same live lanes
    Vector any = part[0][i];
    for (int p = 1; p < kPlanes; ++p) any |= part[p][i];
    return any;
  }
  int live() const {
    uint32_t lanes = 0;
    for (int i = 0; i < kVectors; ++i) lanes |= nonzero_lanes(folded(i)) << i * kWidth;
    return std::popcount(lanes);
  }
  unsigned emptiest_live_lane() const {  // of the folded set, which is quicker to count and nearly as good
    Vector keys[kVectors];               // 16 (size - 1) + lane, which wraps round to the greatest for size 0
    for (int lane = 0; lane < kLanes; ++lane) keys[lane / kWidth][lane % kWidth] = lane - kLanes;
    for (int i = 0; i < kVectors; ++i) keys[i] += bit_counts(folded(i)) * kLanes;
    return least_modulo_65536(keys) % kLanes;
  }
};

// Compares the two functions that depend on the processor with plain loops, on pseudorandom sets.
void test_vectors() {
  auto random = [x = uint64_t{}]() mutable { return uint32_t((x = x * 0x5851f42d4c957f2d + 1) >> 32); };
  Set<1> set{};
  unsigned size[kLanes] = {};
  for (int trial = 0; trial < 8192; ++trial) {
    const uint32_t word = random() % 3 ? 0 : trial % 3 ? random() : 1U << random() % 32;
    set.word(0, trial % kLanes) = word, size[trial % kLanes] = std::popcount(word);
    const auto emptiest = ranges::min_element(size, {}, [](unsigned s) { return s - 1; });  // 0 wraps round
    if (set.live() != kLanes - ranges::count(size, 0U) || size + set.emptiest_live_lane() != emptiest)
      throw std::runtime_error("the vector code fails its test; build without -march=native");
  }
}

template <int kPlanes>
struct Lanes {
  static constexpr size_t kBatch = 64, kRoom = 32 * kPlanes;  // a lane has room for kRoom candidates
  // The b-th candidate of a lane is disjoint from those of disjoint[lane][b].
  static inline Set<kPlanes> disjoint[kLanes][kRoom], other_lanes[kLanes];
  // The nodes that wait, by their need. Fewer than kBatch are there when a batch adds its children.
  static inline Set<kPlanes> stack[kLanes + 1][kBatch + kBatch * kRoom];
  static inline size_t height[kLanes + 1];
  struct Fan {  // some children of one node: *parent & filters[b], for each b in `bits`
    uint64_t bits;
    const Set<kPlanes>*parent, *filters;
  };

  static bool solvable(const Line& line, int need) {
    static Set<kPlanes> missing[kMaxOrder][kMaxOrder];  // the candidates with no dot in a cell
    const auto for_each_candidate = [&](auto visit) {
      for (size_t lane = 0; lane < line.size(); ++lane)
        for (size_t b = 0; int v : line[lane]) visit(lane, b++, list[v]);
    };
    Set<kPlanes> all{};
    for_each_candidate([&](size_t lane, size_t b, const Array&) { all.flip(lane, b); });
    for (int r = 0; r < n; ++r) std::fill_n(missing[r], n, all);
    std::fill_n(other_lanes, kLanes, all);
    for_each_candidate([order = n](size_t lane, size_t b, const Array& array) {
      other_lanes[lane].flip(lane, b);
      for (int r = 0; r < order; ++r) missing[r][array[r]].flip(lane, b);
    });
    for_each_candidate([&all, order = n](size_t lane, size_t b, const Array& array) {
      Set<kPlanes> others = all;
      for (int r = 0; r < order; ++r) others = others & missing[r][array[r]];
      disjoint[lane][b] = others;
    });
    ranges::fill(height, 0);
    stack[need][height[need]++] = all;
    while (need > 0 && !work_off(need, 0)) --need;
    return need > 0;
  }

  // Branches on the nodes of one need until at most `keep` are left, or returns true on seeing a solution.
  // They are taken in batches, with few jumps that depend on the data, so that their work overlaps.
  static bool work_off(int need, size_t keep) {
    while (height[need] > keep) {
      if (need == 1) return true;
      const size_t taken = std::min(height[need], kBatch);
      Set<kPlanes>* const sets = stack[need] + (height[need] -= taken);
      uint64_t lanes[kBatch], passed = 0;  // bit i is for the `rest` of sets[i], which has one live lane less
      for (size_t i = taken; i-- > 0;)
        lanes[i] = sets[i].emptiest_live_lane(), passed += passed + (sets[i].live() > need);
      Fan fans[2 * kBatch + 1], *end = fans;
      for (size_t i = 0; i < taken; ++i)
        for (int p = 0; p < kPlanes; p += 2) {
          uint64_t bits = sets[i].word(p, lanes[i]);
          if (p + 1 < kPlanes) bits |= uint64_t{sets[i].word(p + 1, lanes[i])} << 32;
          if (bits != 0) *end++ = {bits, sets + i, disjoint[lanes[i]] + 32 * p};
        }
      *end = {};
      push_children(need - 1, fans);
      push(need, passed, [&](int i) { return sets[i] & other_lanes[lanes[i]]; });
      if (work_off(need - 1, kBatch - 1)) return true;
    }
    return false;
  }

  // Stacks the children that pass the bound, 64 at a time, from all fans up to an empty one.
  static void push_children(int need, const Fan* fan) {
    for (uint64_t bits = fan->bits; bits != 0;) {
      const Set<kPlanes>*parents[64], *filters[64];
      uint64_t passed = 0;
      for (int i = 0; i < 64 && bits != 0; ++i, ++nodes) {
        parents[i] = fan->parent, filters[i] = fan->filters + std::countr_zero(bits);
        passed |= uint64_t{(*parents[i] & *filters[i]).live() >= need} << i;
        const uint64_t spent = (bits &= bits - 1) == 0;  // then the next fan begins, without a jump
        bits |= fan[1].bits & -spent, fan += spent;
      }
      push(need, passed, [&](int i) { return *parents[i] & *filters[i]; });
    }
  }

  static void push(int need, uint64_t passed, auto set) {  // stacks set(i), for each i in `passed`
    for (; passed != 0; passed &= passed - 1) stack[need][height[need]++] = set(std::countr_zero(passed));
  }
};

// Counts the class of the chosen arrays, if they are the least of its packings that hold the root.
void count() {
  std::array<std::set<int>, 8> its_images;
  for (int symmetry = 0; symmetry < 8; ++symmetry)
    for (int v : chosen) its_images[symmetry].insert(images[v][symmetry]);
  const std::set<std::set<int>> its_class(its_images.begin(), its_images.end());
  const auto holds_root = [](const std::set<int>& packing) { return packing.contains(chosen[0]); };
  if (*ranges::find_if(its_class, holds_root) != its_images[0]) return;  // symmetry 0 is the identity
  classes += 1, packings += its_class.size();
  for (int i = 1; listing && i <= wanted * n; ++i)
    std::cout << list[chosen[(i - 1) / n]][(i - 1) % n] + 1 << (i == wanted * n ? "\n" : i % n ? " " : ", ");
}

Arrays disjoint_from(int v, const Arrays& candidates) {
  Arrays disjoint(candidates.size());
  size_t size = 0;
  for (int u : candidates) {
    std::uint8_t equal = 0;
    for (int r = 0; r < kMaxOrder; ++r) equal += list[u][r] == list[v][r];
    disjoint[size] = u, size += equal == kMaxOrder - n;  // past row n, all arrays have 0
  }
  return {disjoint.begin(), disjoint.begin() + size};
}

void extend(Arrays candidates, int need);
// Chooses v, and goes on with the candidates that are disjoint from it.
void take(int v, const Arrays& candidates) {
  const int depth = chosen.size() + 1, share_depth = std::min(wanted, 2);
  if (depth <= share_depth) mix(v);
  if (depth == share_depth && numbered++ % shares != share) return;
  nodes += depth >= share_depth;
  chosen.push_back(v);
  depth == wanted ? count() : extend(disjoint_from(v, candidates), wanted - depth);
  chosen.pop_back();
}

void extend(Arrays candidates, int need) {
  constexpr std::array kTests{Lanes<1>::solvable, Lanes<2>::solvable, Lanes<3>::solvable, Lanes<4>::solvable};
  for (Line line; std::ssize(line = best_line(candidates, need)) >= need;) {
    const size_t planes = (line.back().size() + 31) / 32;
    const bool fits = chosen.size() >= 2 && line.size() <= kLanes && planes <= kTests.size();
    if (fits && !kTests[planes - 1](line, need)) return;
    std::erase_if(candidates, [&](int v) { return ranges::binary_search(line[0], v); });
    for (int v : line[0]) take(v, candidates);
  }
}

void search() {
  Arrays left(list.size());
  std::iota(left.begin(), left.end(), 0);
  for (Line line; std::ssize(line = best_line(left, wanted)) >= wanted;)
    for (int root : line[0]) {
      if (!ranges::binary_search(left, root)) continue;
      take(root, left);
      for (int v : images[root]) std::erase(left, v);
    }
}

void read_share(const string& word) {
  require(word.find('/') != word.npos, "'" + word + "' is not a share I/M, such as 0/8");
  shares = number(word.substr(word.find('/') + 1), "the number of shares", 1);
  share = number(word.substr(0, word.find('/')), "the share", 0, shares - 1);
}

void sum_shares() {
  std::set<uint64_t> seen;
  for (string text; std::getline(std::cin, text);) {
    const vector<string> words = words_of(text);
    if (words.empty() || words[0] != "share") continue;
    require(words.size() == 11 && words[10] == "end", "not a whole share: " + text);
    require(words[3] == to_string(hash), "a share of another list, size or program: " + text);
    require(seen.empty() || words[1].ends_with('/' + to_string(shares)), "a share with another M: " + text);
    read_share(words[1]);
    require(seen.insert(share).second, "a share for the second time: " + text);
    nodes += number(words[5], text), packings += number(words[7], text), classes += number(words[9], text);
  }
  require(seen.size() == shares, "shares are missing: standard input has only " + to_string(seen.size()));
}

int main(int argc, char** argv) try {
  vector<string> arguments(argv + 1, argv + argc);
  listing = !arguments.empty() && arguments.back() == "--list";
  if (listing) arguments.pop_back();
  require(arguments.size() == 2 || arguments.size() == 3, "give FILE K [I/M] [--list], or FILE K sum");
  const bool summing = arguments.back() == "sum" && !listing, one_share = arguments.size() == 3 && !summing;
  if (one_share) read_share(arguments[2]);
  if (summing) share = shares;  // which enters no node, and leaves just the hash
  test_vectors();
  read_list(arguments[0]);
  mix(wanted = number(arguments[1], "K", 1, n + 1));
  std::cout << "order " << n << " arrays " << list.size() << " size " << wanted << std::endl;
  search();
  if (summing) sum_shares();
  if (one_share)
    std::cout << "share " << share << '/' << shares << " hash " << hash << " nodes " << nodes << " found "
              << packings << " in " << classes << " end" << std::endl;
  else
    std::cout << "nodes " << nodes << "\npackings " << packings << " classes " << classes << std::endl;
  require(std::cout.good(), "cannot write the answer");
} catch (const std::exception& error) {
  std::cerr << "recheck: " << error.what() << '\n';
  return 2;
}
