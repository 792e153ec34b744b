#include "packing/window.hpp"

#include <algorithm>

namespace costas::packing {
namespace {

int words_of(Lane lane) { return static_cast<int>((lane.size() + kWordBits - 1) / kWordBits); }

double mean_lane_size(const Node& node) {
  std::uint32_t total = 0;
  for (const Lane lane : node.lanes) total += lane.size();
  return static_cast<double>(total) / static_cast<double>(node.lanes.size());
}

int lanes_that_fit(const Node& node) {
  int lanes = 0;
  for (int words = 0; lanes < std::ssize(node.lanes); ++lanes) {
    words += words_of(node.lanes[lanes]);
    if (words > kMaxWords) break;
  }
  return lanes;
}

}  // namespace

bool fits_window(const Node& node, double longest_lanes) {
  // With fewer arrays in the window, too many prefixes would get past it.
  constexpr int kFewestArrays = 7;
  return mean_lane_size(node) <= longest_lanes &&
         lanes_that_fit(node) > node.deadlines[std::min(kFewestArrays, node.needed()) - 1];
}

Window::Window(const Node& node) : deadlines(node.deadlines) {
  arrays = static_cast<int>(std::ranges::lower_bound(deadlines, lanes_that_fit(node)) - deadlines.begin());
  lanes = deadlines[arrays - 1] + 1;
  for (int lane = lanes - 1; lane >= 0; --lane) {
    first_word[lane] = words;
    for (Lane rest = node.lanes[lane]; rest.size() != 0; ++words) {
      const Lane word = {rest.begin, std::min(rest.end, rest.begin + kWordBits)};
      members[words] = node.in(word);
      position[words] = word.begin;
      lane_of_word[words] = lane;
      rest.begin = word.end;
    }
    top_words |= WordMask{1} << (words - 1);
  }
  for (int i = 0; i < arrays; ++i) {
    in_time[i] = ~WordMask{0} << first_word[deadlines[i]];
    std::fill(due_before.begin() + deadlines[i] + 1, due_before.end(), i + 1);
  }

  // Each array leaves about a third of a lane, and less as the square fills.
  double size = mean_lane_size(node);
  for (double thinning = 3.2; double& expected : lane_size_) {
    expected = size;
    size /= thinning;
    thinning *= 1.12;
  }
}

Lookahead Window::lookahead(int taken, int nodes) const {
  const auto lane_for = [&](int more) { return deadlines[std::min(taken + more, arrays) - 1]; };
  const int none = lanes;
  const int last = lanes - 1;
  const double size = lane_size(taken);
  // While lanes hold several candidates every node survives, and only its branches need finding.
  if (size > 2.5) return {none, lane_for(1)};
  // With about one in a lane, a node that is kept in error costs more than the far lanes do.
  if (size > 0.6) return {none, last};
  // From then on nearly all fail, most of them within the next two or three arrays.
  if (size > 0.15) return {nodes > kWordBits ? lane_for(3) : none, last};
  return {lane_for(2), last};
}

}  // namespace costas::packing
