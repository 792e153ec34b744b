// The baseline for Costas latin squares: plain dancing links, the emptiest item first, with no symmetry.
//
//   costas arrays 11 --format dlx | dancing_links
#include <iostream>
#include <map>
#include <sstream>
#include <string>
#include <vector>

namespace {

class DancingLinks {
 public:
  /// Node 0 heads the list of items, and nodes 1 to `items` head their columns.
  explicit DancingLinks(int items) : sizes_(items + 1) {
    for (int i = 0; i <= items; ++i)
      nodes_.push_back({(i + items) % (items + 1), (i + 1) % (items + 1), i, i, i});
  }

  void add_option(const std::vector<int>& items) {
    const int first = static_cast<int>(nodes_.size());
    const int count = static_cast<int>(items.size());
    for (int i = 0; i < count; ++i) {
      const int item = items[i];
      nodes_.push_back(
          {first + (i + count - 1) % count, first + (i + 1) % count, nodes_[item].up, item, item});
      nodes_[nodes_[item].up].down = first + i;
      nodes_[item].up = first + i;
      ++sizes_[item];
    }
  }

  long count_covers() {
    if (nodes_[0].right == 0) return 1;
    int item = nodes_[0].right;
    for (int other = item; other != 0; other = nodes_[other].right) {
      if (sizes_[other] < sizes_[item]) item = other;
    }
    long covers = 0;
    cover(item);
    for (int row = nodes_[item].down; row != item; row = nodes_[row].down) {
      for (int node = nodes_[row].right; node != row; node = nodes_[node].right) cover(nodes_[node].item);
      covers += count_covers();
      for (int node = nodes_[row].left; node != row; node = nodes_[node].left) uncover(nodes_[node].item);
    }
    uncover(item);
    return covers;
  }

 private:
  struct Node {
    int left, right, up, down, item;
  };

  void cover(int item) {
    nodes_[nodes_[item].left].right = nodes_[item].right;
    nodes_[nodes_[item].right].left = nodes_[item].left;
    for (int row = nodes_[item].down; row != item; row = nodes_[row].down) {
      for (int node = nodes_[row].right; node != row; node = nodes_[node].right) {
        nodes_[nodes_[node].up].down = nodes_[node].down;
        nodes_[nodes_[node].down].up = nodes_[node].up;
        --sizes_[nodes_[node].item];
      }
    }
  }

  void uncover(int item) {
    for (int row = nodes_[item].up; row != item; row = nodes_[row].up) {
      for (int node = nodes_[row].left; node != row; node = nodes_[node].left) {
        nodes_[nodes_[node].up].down = nodes_[nodes_[node].down].up = node;
        ++sizes_[nodes_[node].item];
      }
    }
    nodes_[nodes_[item].left].right = nodes_[nodes_[item].right].left = item;
  }

  std::vector<Node> nodes_;
  std::vector<int> sizes_;
};

/// The words of the next line that is not a comment; none at the end.
std::vector<std::string> read_words() {
  std::vector<std::string> words;
  for (std::string line; words.empty() && std::getline(std::cin, line);) {
    if (line.starts_with('|')) continue;
    std::istringstream stream(line);
    for (std::string word; stream >> word;) words.push_back(word);
  }
  return words;
}

}  // namespace

int main() {
  std::map<std::string, int> numbers;
  for (const std::string& name : read_words()) numbers.emplace(name, static_cast<int>(numbers.size()) + 1);
  DancingLinks links(static_cast<int>(numbers.size()));
  for (std::vector<std::string> names = read_words(); !names.empty(); names = read_words()) {
    std::vector<int> items;
    items.reserve(names.size());
    for (const std::string& name : names) items.push_back(numbers[name]);
    links.add_option(items);
  }
  std::cout << links.count_covers() << '\n';
}
