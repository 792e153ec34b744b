// A user's program, written against the installed headers of release 1.0.0. It must never be changed to suit
// a later release. printed.txt is what it printed with 1.0.0, given tests/data/runs/pack-7 and a new folder.
#include <costas/algebra/constructions.hpp>
#include <costas/algebra/diagonal.hpp>
#include <costas/algebra/field.hpp>
#include <costas/algebra/variants.hpp>
#include <costas/catalogue/catalogue.hpp>
#include <costas/catalogue/imported.hpp>
#include <costas/core/array.hpp>
#include <costas/core/conjugates.hpp>
#include <costas/core/definitions.hpp>
#include <costas/core/errors.hpp>
#include <costas/core/kinds.hpp>
#include <costas/core/square.hpp>
#include <costas/core/symmetry.hpp>
#include <costas/formats/instances.hpp>
#include <costas/formats/read.hpp>
#include <costas/formats/source.hpp>
#include <costas/formats/table.hpp>
#include <costas/formats/text.hpp>
#include <costas/formats/verdict.hpp>
#include <costas/formats/write.hpp>
#include <costas/search/findings.hpp>
#include <costas/search/near_arrays.hpp>
#include <costas/search/near_packing.hpp>
#include <costas/search/question.hpp>
#include <costas/search/search.hpp>
#include <costas/search/symmetric_packing.hpp>
#include <costas/search/target.hpp>
#include <costas/store/array_bytes.hpp>
#include <costas/store/audit.hpp>
#include <costas/store/block_set.hpp>
#include <costas/store/job.hpp>
#include <costas/store/lease.hpp>
#include <costas/store/ledger.hpp>
#include <costas/store/merger.hpp>
#include <costas/store/outcome.hpp>
#include <costas/store/recorder.hpp>
#include <costas/store/result.hpp>
#include <costas/store/run_folder.hpp>
#include <costas/store/segment.hpp>
#include <costas/store/survey.hpp>
#include <iostream>

namespace {

void search_and_read() {
  const costas::Catalogue catalogue = costas::load_catalogue(8);
  const auto search = costas::make_search({.order = 8, .size = 8}, catalogue.arrays);
  std::cout << costas::solve_whole(*search).tally.weight() / costas::kWeightScale << " squares\n";

  const costas::StopFlag never(false);
  const costas::Packing packing =
      costas::symmetric_packing(catalogue.arrays, costas::Group::dihedral(), never);
  std::cout << packing.size() << " arrays, " << costas::superimpose(packing).empty_cells().size()
            << " cells empty\n";
  std::cout << (costas::to_arrays(costas::to_bytes(packing), 8) == packing) << costas::near_packing_bound(5)
            << "\n";

  const costas::Table table{{{"order", "n"}, {"disjoint", "D(n)", "$D(n)$"}},
                            {{costas::TableCell::exact(8), costas::TableCell::between(7, 8)}}};
  std::cout << costas::render(table, costas::TableFormat::csv);
}

void describe_a_job() {
  const costas::Job job{costas::JobKind::pack, costas::Variant::near, 5, 6, costas::Goal::first, true, {}};
  std::cout << job.command() << ", " << job.folder_name() << ", " << job.fingerprint() << ", "
            << job.solution_size() << ", " << costas::name(job.kind) << ", " << costas::kStartKey.name()
            << "\n";
}

/// Does by hand what is left of the run's listing.
void finish(const costas::RunFolder& folder, const costas::Problem& problem) {
  const costas::StopFlag never(false);
  const costas::Survey survey(problem, {folder});
  for (const costas::SearchKey key : survey.unfinished()) {
    const costas::Ledger& ledger = *survey.ledger(key);
    const costas::Plan& plan = ledger.plan();
    const auto search = costas::restore_search(problem, plan, costas::make_search);
    costas::Segment work = costas::empty_segment(problem.job, plan);
    for (const costas::BlockRange gap : ledger.done().gaps({0, plan.blocks()})) {
      for (costas::BlockId block = gap.first; block < gap.last; ++block) {
        costas::Findings findings;
        search->solver()->solve(plan.first_unit(block), plan.first_unit(block + 1), findings, never);
        if (findings.tally.hits != 0) work.records.push_back({block, findings.tally, findings.solutions});
      }
      work.done.insert(gap);
    }
    costas::Recorder recorder(folder, problem.job, plan, search->kernel());
    recorder.add(work, 0, 0);
    recorder.save();
  }
}

void use_a_run(const costas::RunFolder& folder) {
  const costas::Problem problem = folder.problem();
  const costas::Survey before(problem, {folder});
  std::cout << before.lower() << " " << before.unrefuted() << " " << before.listing()->name() << " "
            << before.required().size() << " " << costas::standing_result(before).has_value() << "\n";

  finish(folder, problem);
  const costas::Survey after(problem, {folder});
  const costas::Outcome outcome = costas::merge(after, {.output = folder.result_file()}).outcome;
  std::cout << outcome.complete() << " " << outcome.counts->solutions << " " << *outcome.bounds->upper << " "
            << costas::current_outcome(after).finished << "\n";

  const costas::ResultFile result(folder.path());
  std::cout << result.stored_classes() << " classes, " << result.digest() << ", audit "
            << costas::audit(folder, {.samples = 2, .seed = 1}).passed() << "\n";
}

}  // namespace

int main(int /*argc*/, char** argv) {
  search_and_read();
  describe_a_job();
  std::filesystem::copy(argv[1], argv[2]);
  use_a_run(costas::RunFolder(argv[2]));
}
