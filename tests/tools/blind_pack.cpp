// `blind_pack FOLDER` runs `pack 9` with a kernel that finds nothing. The run then claims too small a D(9),
// and nothing but an audit can tell.
#include "costas/cluster/run.hpp"
#include "problems/lists.hpp"
#include "support/altered_search.hpp"

int main(int argc, char** argv) {
  using namespace costas;
  if (argc != 2) return 2;
  RunOptions options;
  options.maker = costas::testing::make_wrapped<costas::testing::AlteredSearch<costas::testing::Blind>>;
  const Job job{.kind = JobKind::pack, .order = 9, .goal = Goal::first, .list = {}};
  return run_job(problem_of(job, {}), RunFolder(argv[1]), options).end == RunEnd::finished ? 0 : 1;
}
