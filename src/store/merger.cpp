#include "costas/store/merger.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/condition_checks.hpp"
#include "core/digest.hpp"
#include "costas/core/array_bytes.hpp"
#include "problems/class_counter.hpp"
#include "problems/short_class_key.hpp"
#include "result_writer.hpp"
#include "sorter.hpp"
#include "stored_result.hpp"

namespace costas {
namespace fs = std::filesystem;
namespace {

/// The keys by which the solutions of a listing are sorted: short ones where they suit the problem.
class SortKeys {
 public:
  using Bytes = ClassKeys::Bytes;

  SortKeys(const Problem& problem, int size) : full_(problem.job.order, size, problem.job.conditions) {
    if (ShortClassKeys::suit(problem)) short_.emplace(problem, size);
  }

  [[nodiscard]] std::size_t width() const { return short_ ? short_->width() : full_.width(); }
  /// For the solution that the verifier has just passed.
  [[nodiscard]] Bytes key_of(Bytes solution, const Verifier& verifier) {
    return short_ ? short_->key_of(verifier.places()) : full_.key_of(solution);
  }
  /// What ClassKeys gives for the same class.
  [[nodiscard]] Bytes in_full(Bytes key) { return short_ ? short_->in_full(key) : key; }

 private:
  ClassKeys full_;
  std::optional<ShortClassKeys> short_;
};

class Merger {
 public:
  Merger(const Survey& survey, const MergeOptions& options)
      : survey_(survey),
        problem_(survey.problem()),
        options_(options),
        classes_(survey.rules().class_counter(problem_)),
        verifier_(problem_) {}

  Merged run() {
    Outcome& outcome = merged_.outcome;
    outcome = survey_.outcome();
    if (outcome.audit_failure_stands) return merged_;
    outcome.finished = survey_.unfinished().empty();
    if (options_.audit) outcome.audit = options_.audit;

    const std::optional<SearchKey> listing = survey_.listing();
    if (options_.output) writer_.emplace(*options_.output, problem_.job.order, listing ? listing->size : 1);
    count();
    merged_.digest = digest_.value();
    merged_.output_kept = options_.output && knows_more_than(*options_.output, outcome);
    if (writer_ && !merged_.output_kept)
      writer_->publish(outcome, classes_->vatican_classes(), merged_.digest);
    return merged_;
  }

 private:
  void count() {
    Outcome& outcome = merged_.outcome;
    Evidence evidence = survey_.evidence();
    for (const SearchKey key : survey_.rules().counting_searches(evidence)) {
      if (survey_.ledger(key) == nullptr) continue;
      // The coverage that counts is that of the segments just read, not that of the survey before.
      const Ledger ledger = read_again(survey_.ledger(key)->plan());
      evidence.searches[key] = {ledger.finished(), ledger.tally()};
      outcome.finished = outcome.finished && ledger.finished();
    }
    if (!outcome.finished) return;
    const std::optional<Counts> from_weights = survey_.rules().counts(evidence);
    if (outcome.counts && from_weights) check_double_count(*outcome.counts, *from_weights);
    if (!outcome.counts) outcome.counts = from_weights;
  }

  /// It compares the blocks that were done twice, and of a listing it verifies and counts the classes.
  Ledger read_again(const Plan& plan) {
    Ledger ledger(plan, Repeats::compare);
    if (plan.key.goal == Goal::list) {
      SortKeys keys(problem_, plan.key.size);
      Sorter sorter(keys.width(), options_.memory, scratch_folder());
      sort_solutions(ledger, keys, sorter);
      take_classes(sorter, keys, ledger);
      merged_.outcome.counts = classes_->counts();
    } else {
      read_records(ledger, [](const BlockRecord&) {});
    }
    return ledger;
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

  void sort_solutions(Ledger& ledger, SortKeys& keys, Sorter& sorter) {
    read_records(ledger, [&](const BlockRecord& record) {
      if (!search_) search_ = restore_search(problem_, ledger.plan(), options_.maker);
      const std::size_t width = ledger.plan().key.size * problem_.job.order;
      Tally again;
      for (std::size_t at = 0; at < record.solutions.size(); at += width) {
        const auto solution = std::span(record.solutions).subspan(at, width);
        const std::uint64_t weight = verified_weight(solution, record.block);
        const ClassKeys::Bytes key = keys.key_of(solution, verifier_);
        again.add_hit(weight, ClassKeys::group_in(key).order());
        sorter.add(key);
      }
      if (again.weight_by_automorphisms != record.tally.weight_by_automorphisms) {
        fail(record.block, "its solutions do not have the weights that were tallied");
      }
    });
  }

  /// The same arrays serve for each solution, since making new ones would take longer than verifying them.
  const Packing& arrays_of(ClassKeys::Bytes solution) {
    const int order = problem_.job.order;
    hit_.resize(solution.size() / order, Array(order));
    const std::uint8_t* column = solution.data();
    for (Array& array : hit_) {
      for (int row = 0; row < order; ++row) array.set(row, *column++ - 1);
    }
    return hit_;
  }

  std::uint64_t verified_weight(ClassKeys::Bytes solution, BlockId block) {
    check_stop();
    const Packing& hit = arrays_of(solution);
    if (const Fault fault = verifier_.fault(hit)) fail(block, "a solution is wrong: " + *fault);
    const std::uint64_t weight = search_->weight(hit);
    if (weight == 0) fail(block, "it holds a solution that the search cannot have met");
    ++merged_.solutions_verified;
    return weight;
  }

  void take_classes(Sorter& sorter, SortKeys& keys, const Ledger& ledger) {
    Packing& witness = merged_.outcome.witness;
    const bool witness_is_listed = static_cast<int>(witness.size()) == ledger.plan().key.size;
    const std::vector<std::uint8_t> sought =
        to_bytes(witness_is_listed ? images_that_meet(witness, problem_.job.conditions).at(0) : witness);
    bool met = false;
    // The least class is the same witness on any number of ranks.
    bool take_as_witness = witness_is_listed && problem_.job.list.closed;
    sorter.drain([&](ClassKeys::Bytes sorted) {
      check_stop();
      const ClassKeys::Bytes key = keys.in_full(sorted);
      met = met || std::ranges::equal(ClassKeys::form_in(key), sought);
      if (std::exchange(take_as_witness, false))
        witness = to_arrays(ClassKeys::form_in(key), problem_.job.order);
      classes_->add(key);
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
  std::unique_ptr<ClassCounter> classes_;
  Verifier verifier_;
  std::unique_ptr<Search> search_;
  std::optional<ResultWriter> writer_;
  fs::path file_;
  Packing hit_;
  Digest digest_;
  Merged merged_;
};

}  // namespace

Merged merge(const Survey& survey, const MergeOptions& options) { return Merger(survey, options).run(); }

std::optional<Outcome> standing_result(const Survey& survey) { return stored_result_if_current(survey); }

Outcome current_outcome(const Survey& survey) {
  if (!survey.unfinished().empty()) return stored_result_of_lost_work(survey).value_or(survey.outcome());
  if (std::optional<Outcome> stored = stored_result_if_current(survey)) return *std::move(stored);
  return merge(survey).outcome;
}

}  // namespace costas
