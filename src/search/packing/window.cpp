#include "packing/window.hpp"

#include <algorithm>
#include <cstdlib>

namespace costas::packing {
namespace {
int env(const char* n, int d) {
  auto* p = getenv(n);
  return p ? atoi(p) : d;
}
const int kEntry = env("ENTRY", 90), kTail = env("TAIL", 32), kHot = env("HOT", 20),
          kMargin = env("MARGIN", 4);

int words_of(Lane lane) { return static_cast<int>((lane.size() + kWordBits - 1) / kWordBits); }

std::uint32_t mean_lane_size(const Node& node) {
  std::uint32_t total = 0;
  for (const Lane lane : node.lanes) total += lane.size();
  return total / node.lanes.size();
}

int window_lanes(const Node& node) {
  int busiest = 1;
  for (double size = mean_lane_size(node) / 3.3; size * 10 > kHot; size /= 3.5) ++busiest;
  const int fewest = node.deadlines[std::min(busiest + kMargin, node.needed()) - 1] + 1;
  int lanes = 0;
  int words = 0;
  int tail_words = 0;
  for (const Lane lane : node.lanes) {
    words += words_of(lane);
    if (lanes >= busiest) tail_words += words_of(lane);
    if (words > kMaxWords || (lanes >= fewest && tail_words > kTail)) break;
    ++lanes;
  }
  return lanes;
}

}  // namespace

bool fits_window(const Node& node) {
  return (int)mean_lane_size(node) <= kEntry && window_lanes(node) > node.deadlines.front();
}

Window::Window(const Node& node) {
  const int most = window_lanes(node);
  while (arrays < node.needed() && node.deadlines[arrays] < most) ++arrays;
  lanes = node.deadlines[arrays - 1] + 1;

  for (int lane = lanes - 1; lane >= 0; --lane) {
    first_word[lane] = words;
    for (std::span<const ArrayId> rest = node.in(node.lanes[lane]); !rest.empty(); ++words) {
      members[words] = rest.first(std::min<std::size_t>(rest.size(), kWordBits));
      lane_of_word[words] = lane;
      rest = rest.subspan(members[words].size());
    }
    top_words |= WordMask{1} << (words - 1);
  }
  for (int i = 0; i < arrays; ++i) in_time[i] = ~WordMask{0} << first_word[node.deadlines[i]];
}

}  // namespace costas::packing
