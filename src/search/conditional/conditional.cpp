#include "conditional/conditional.hpp"

#include "core/condition_checks.hpp"
#include "costas/core/errors.hpp"

namespace costas::conditional {

std::unique_ptr<Search> make_conditional_search(const Question& question, std::span<const Array> arrays,
                                                const std::optional<Split>& stored) {
  const Group group = question.conditions.fixed_by;
  if (generated_by(group.mask()) != group)
    throw InputError("the symmetries of a condition must form a group");
  if (question.goal != Goal::count_by_size && question.rounds == 0) {
    const Subject subject = question.subject;
    if (subject == Subject::arrays || subject == Subject::near_arrays)
      return make_array_search(question, stored);
    if (subject == Subject::packings || subject == Subject::near_squares ||
        subject == Subject::strong_squares) {
      return make_packing_search(question, arrays, stored);
    }
  }
  throw InputError("this search takes no conditions");
}

}  // namespace costas::conditional
