"""Faults to put into check/recheck.cpp, which its tests must notice. One build has them all, behind a switch."""

# name: (text of the program, in which {} is an expression; that expression; what the fault puts there)
FAULTS = {
    "the bound is too strict at the root": ("best_line(left, wanted)) >= {};", "wanted", "wanted + 1"),
    "the bound is too strict below it": ("best_line(candidates, need)) >= {};", "need", "need + 1"),
    "the bound is too strict in the lanes": ("*filters[i]).live() >= {}}}", "need", "need + (need == 3)"),
    "the bound is too strict for `rest`": ("sets[i].live() > {})", "need", "need + 1"),
    "a cell's last candidate is dropped": ("for (int v : {}) take", "line[0]",
                                           "Arrays(line[0].begin(), line[0].end() - (line[0].size() > 3))"),
    "the lanes never leave a cell empty": ("push(need, {}, [&](int i) {{ return sets", "passed", "0"),
    "the lanes stop early": ("return need > {};", "0", "1"),
    "the lanes drop a batch's 64th child": ("push(need, {}, [&](int i) {{ return *parents", "passed",
                                            "passed << 1 >> 1"),
    "the lanes drop a fan's first child": ("bits |= {} & -spent", "fan[1].bits",
                                           "fan[1].bits & (fan[1].bits - (std::popcount(fan[1].bits) > 1))"),
    "the lanes skip the second plane": ("if ({}) bits |=", "p + 1 < kPlanes", "p == 2 && kPlanes == 4"),
    "the lanes skip the third plane": ("uint64_t bits = {};", "sets[i].word(p, lanes[i])",
                                       "p == 2 ? 0 : sets[i].word(p, lanes[i])"),
    "the lanes skip the fourth plane": ("uint64_t{{{}}} << 32", "sets[i].word(p + 1, lanes[i])",
                                        "p == 2 ? 0 : sets[i].word(p + 1, lanes[i])"),
    "the lanes forbid a cell too many": ("others = others & {};", "missing[r][array[r]]",
                                         "missing[r][array[r]] & missing[1][array[2]]"),
    "arrays may share their first dot": ("equal += {};", "list[u][r] == list[v][r]",
                                         "r > 0 && list[u][r] == list[v][r]"),
    "a root's images stay": ("std::erase(left, {});", "v", "root"),
    "a class is counted each time it is met": ("if ({}) return;  // symmetry",
                                               "*ranges::find_if(its_class, holds_root) != its_images[0]", "false"),
    "the shares leave a gap": ("numbered++ % {} != share", "shares", "shares + (shares > 1)"),
}
VECTOR_FAULTS = {
    "a lane with just its top bit is empty": ("{{ return {} != 0; }}", "x[0]", "x[0] << 1"),
    "a bit is not counted": ("std::popcount({})", "x[0]", "x[0] & ~0x100U"),
}

# No small list of Costas arrays fills the lanes, so `faulty lanes` asks solvable() directly. It hides `need` rows
# of a Latin square among decoys, at most two of which fit in one packing, and asks with and without the last.
NEW_MAIN = """
#include <random>
int main(int argc, char** argv) {
  if (argc != 2 || string(argv[1]) != "lanes") return true_main(argc, argv);
  constexpr std::array kTests{Lanes<1>::solvable, Lanes<2>::solvable, Lanes<3>::solvable, Lanes<4>::solvable};
  std::mt19937 random(1);
  n = 20;
  for (int trial = 0; trial < 80; ++trial) {
    const int planes = 1 + trial % 4, lanes = 12 + trial % 5, need = lanes - trial % 3;
    list.clear();
    Line line(lanes);
    for (int lane = 0; lane < lanes; ++lane)
      for (int b = random() % 8; b < 32 * planes; ++b) {
        Array decoy{uint8_t(lane), uint8_t(random() % 2)};
        for (int r = 2; r < n; ++r) decoy[r] = random() % n;
        line[lane].push_back(list.size()), list.push_back(decoy);
      }
    vector<int> planted(lanes);
    std::iota(planted.begin(), planted.end(), 0);
    ranges::shuffle(planted, random);
    for (int i = 0; i < need; ++i) {
      if (i == need - 1) std::cout << kTests[planes - 1](line, need);
      Array& array = list[line[planted[i]][random() % line[planted[i]].size()]];
      for (int r = 0; r < n; ++r) array[r] = (planted[i] + r) % n;
    }
    std::cout << kTests[planes - 1](line, need) << '\\n';
  }
}
"""


def switch(fault):
    """The value of the variable FAULT. The empty name is no fault."""
    return str(["", *FAULTS, *VECTOR_FAULTS].index(fault))


def with_faults(text):
    for fault, (place, right, wrong) in (FAULTS | VECTOR_FAULTS).items():
        assert text.count(place.format(right)) == 1, f"the program no longer has one {place.format(right)}"
        text = text.replace(place.format(right), place.format(f"(fault == {switch(fault)} ? ({wrong}) : ({right}))"))
    text = text.replace("int main(", "int true_main(").replace("\n} catch", "\n  return 0;\n} catch")
    return f'#include <cstdlib>\nconst int fault = atoi(getenv("FAULT"));\n{text}{NEW_MAIN}'
