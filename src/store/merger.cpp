#include "costas/store/merger.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "census.hpp"
#include "costas/store/array_bytes.hpp"
#include "costas/store/result.hpp"
#include "digest.hpp"
#include "result_writer.hpp"
#include "sorter.hpp"

namespace costas {
namespace fs = std::filesystem;
namespace {

class Merger {
 public:
  Merger(const Survey& survey, const MergeOptions& options)
      : survey_(survey),
        problem_(survey.problem()),
        options_(options),
        census_(problem_),
        verifier_(problem_) {}

  Merged run() {
    Outcome& outcome = merged_.outcome;
    outcome = survey_.outcome();
    outcome.finished = survey_.unfinished().empty();
    if (options_.audit) outcome.audit = options_.audit;

    const std::optional<SearchKey> key = survey_.listing();
    if (options_.output) writer_.emplace(*options_.output, problem_.job.order, key ? key->size : 1);
    if (const Ledger* const ledger = key ? survey_.ledger(*key) : nullptr) {
      merge_listing(ledger->plan());
    } else if (outcome.finished && proves_none()) {
      outcome.counts = counts_from_weights(problem_.job, {});
    }
    merged_.digest = digest_.value();
    if (writer_) writer_->publish(outcome, census_.vatican_classes(), merged_.digest);
    return merged_;
  }

 private:
  /// For a finished job without a listing: a search for one solution that found none has counted them.
  [[nodiscard]] bool proves_none() const {
    const Job& job = problem_.job;
    return job.kind == JobKind::pack ? job.goal != Goal::first : survey_.lower() == 0;
  }

  void merge_listing(const Plan& plan) {
    Outcome& outcome = merged_.outcome;
    Ledger ledger(plan, Repeats::compare);
    if (plan.key.goal == Goal::list) {
      Sorter sorter(plan.key.size * problem_.job.order + 1, options_.memory, scratch_folder());
      sort_solutions(ledger, sorter);
      take_classes(sorter, ledger);
      outcome.counts = census_.counts();
    } else {
      read_records(ledger, [](const BlockRecord&) {});
    }
    // The coverage that counts is that of the segments just read, not that of the survey before.
    if (!ledger.finished()) {
      outcome.finished = false;
      return;
    }
    const Counts from_weights = counts_from_weights(problem_.job, ledger.tally());
    if (outcome.counts) check_double_count(*outcome.counts, from_weights);
    if (!outcome.counts) outcome.counts = from_weights;
  }

  [[nodiscard]] fs::path scratch_folder() const {
    if (!options_.output) return fs::temp_directory_path();
    return options_.output->has_parent_path() ? options_.output->parent_path() : ".";
  }

  void read_records(Ledger& ledger, const std::function<void(const BlockRecord&)>& visit) {
    std::vector<Damage> known_to_the_survey;
    for (const RunFolder& folder : survey_.folders()) {
      folder.read_segments(problem_.job, ledger.plan().key, known_to_the_survey,
                           [&](const fs::path& file, Segment& segment) {
                             if (segment.plan != ledger.plan().fingerprint()) return;
                             file_ = file;
                             ledger.enter(segment);
                             std::ranges::for_each(segment.records, visit);
                           });
    }
  }

  void sort_solutions(Ledger& ledger, Sorter& sorter) {
    ClassKeys keys(problem_.job.order, ledger.plan().key.size);
    read_records(ledger, [&](const BlockRecord& record) {
      if (!search_) search_ = restore_search(problem_, ledger.plan(), options_.maker);
      const std::size_t width = ledger.plan().key.size * problem_.job.order;
      Tally again;
      for (std::size_t at = 0; at < record.solutions.size(); at += width) {
        const auto solution = std::span(record.solutions).subspan(at, width);
        const std::uint64_t weight = verified_weight(to_arrays(solution, problem_.job.order), record.block);
        const ClassKeys::Bytes key = keys.key_of(solution);
        again.add_hit(weight, ClassKeys::group_in(key).order());
        sorter.add(key);
      }
      if (again.weight_by_automorphisms != record.tally.weight_by_automorphisms) {
        fail(record.block, "its solutions do not have the weights that were tallied");
      }
    });
  }

  std::uint64_t verified_weight(const Packing& hit, BlockId block) {
    check_stop();
    if (const Fault fault = verifier_.fault(hit)) fail(block, "a solution is wrong: " + *fault);
    const std::uint64_t weight = search_->weight(hit);
    if (weight == 0) fail(block, "it holds a solution that the search cannot have met");
    ++merged_.solutions_verified;
    return weight;
  }

  void take_classes(Sorter& sorter, const Ledger& ledger) {
    Packing& witness = merged_.outcome.witness;
    const bool witness_is_listed = static_cast<int>(witness.size()) == ledger.plan().key.size;
    const std::vector<std::uint8_t> sought = to_bytes(canonical(witness));
    bool met = false;
    // The least class is the same witness on any number of ranks.
    bool take_as_witness = witness_is_listed && problem_.job.list.closed;
    sorter.drain([&](ClassKeys::Bytes key) {
      check_stop();
      met = met || std::ranges::equal(ClassKeys::form_in(key), sought);
      if (std::exchange(take_as_witness, false))
        witness = to_arrays(ClassKeys::form_in(key), problem_.job.order);
      census_.add(key);
      digest_.add(key);
      if (writer_) writer_->add_class(key);
    });
    if (witness_is_listed && ledger.finished() && !met) {
      throw CheckError("a solution that the run found is missing from its list of all solutions");
    }
  }

  void check_stop() const {
    if (options_.stop != nullptr && *options_.stop) {
      throw Stopped("stopped while merging; the same command merges again");
    }
  }

  [[noreturn]] void fail(BlockId block, const std::string& why) const {
    throw CheckError(fmt::format("block {} in {}: {}", block, file_.string(), why));
  }

  const Survey& survey_;
  const Problem& problem_;
  const MergeOptions& options_;
  Census census_;
  Verifier verifier_;
  std::unique_ptr<Search> search_;
  std::optional<ResultWriter> writer_;
  fs::path file_;
  Digest digest_;
  Merged merged_;
};

bool same_work(const SearchRecord& first, const SearchRecord& second) {
  return first.key == second.key && first.blocks_done == second.blocks_done && first.hits == second.hits;
}

}  // namespace

Merged merge(const Survey& survey, const MergeOptions& options) { return Merger(survey, options).run(); }

std::optional<Outcome> standing_result(const Survey& survey) {
  const RunFolder& folder = survey.folders().front();
  if (!survey.unfinished().empty() || !is_present(folder.result_file())) return std::nullopt;
  try {
    const ResultFile file(folder.result_file());
    const Outcome now = survey.outcome();
    Outcome stored = file.outcome();
    if (!stored.finished || stored.job != now.job ||
        !std::ranges::equal(stored.searches, now.searches, same_work)) {
      return std::nullopt;
    }
    (void)file.digest();
    stored.audit = now.audit;
    return stored;
  } catch (const h5::DamageError&) {
    return std::nullopt;
  }
}

Outcome current_outcome(const Survey& survey) {
  if (!survey.unfinished().empty()) return survey.outcome();
  if (std::optional<Outcome> standing = standing_result(survey)) return *std::move(standing);
  return merge(survey).outcome;
}

}  // namespace costas
