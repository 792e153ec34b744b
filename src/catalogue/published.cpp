// A list of distinct, verified arrays that reaches the count of an exhaustive search is whole. That is the
// only use of these numbers: none of them is ever reported as a result.
#include <array>

#include "costas/catalogue/catalogue.hpp"

namespace costas {
namespace {

// OEIS A008404 and A001441, from order 1.
constexpr std::array<ArrayCount, kLastCountedOrder> kCounts = {{
    {1, 1},        {2, 1},        {4, 1},        {12, 2},       {40, 6},       {116, 17},
    {200, 30},     {444, 60},     {760, 100},    {2160, 277},   {4368, 555},   {7852, 990},
    {12828, 1616}, {17252, 2168}, {19612, 2467}, {21104, 2648}, {18276, 2294}, {15096, 1892},
    {10240, 1283}, {6464, 810},   {3536, 446},   {2052, 259},   {872, 114},    {200, 25},
    {88, 12},      {56, 8},       {204, 29},     {712, 89},     {164, 23},
}};

// From the source of arXiv:1102.1332.
constexpr int kFirstNearOrder = 2;
constexpr std::array<std::size_t, 7> kNearCounts = {4, 18, 88, 420, 2112, 9844, 43920};

}  // namespace

std::optional<ArrayCount> published_count(int order) {
  if (order < 1 || order > kLastCountedOrder) return std::nullopt;
  return kCounts[order - 1];
}

std::optional<std::size_t> published_near_count(int order) {
  if (order < kFirstNearOrder || order - kFirstNearOrder >= std::ssize(kNearCounts)) return std::nullopt;
  return kNearCounts[order - kFirstNearOrder];
}

}  // namespace costas
