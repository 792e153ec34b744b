#include "problems/conditions.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "core/condition_checks.hpp"
#include "core/digest.hpp"
#include "core/full.hpp"

namespace costas {

Conditions normalized(Conditions conditions) {
  conditions.fixed_by = generated_by(conditions.fixed_by.mask());
  if (conditions.containing.symbols().empty()) conditions.containing = {};
  return conditions;
}

Fault given_square_fault(const Job& job, const Square& square, const SymbolNames& names) {
  if (square.order() == 0) return std::nullopt;
  if (square.order() != job.order) return fmt::format("it has order {}, not {}", square.order(), job.order);
  if (Fault fault = partial_square_fault(square, names)) return fault;

  const std::vector<int> symbols = square.symbols();
  const int most = job.variant == Variant::costas ? job.order : job.order + 1;
  if (std::ssize(symbols) > most) {
    return fmt::format("it has {} symbols, and a solution of order {} has at most {} arrays", symbols.size(),
                       job.order, most);
  }
  if (job.variant != Variant::near) return std::nullopt;
  const Packing arrays = separate(square);
  for (std::size_t index = 0; index < symbols.size(); ++index) {
    if (!is_full(arrays[index])) continue;
    return fmt::format("the symbol at {} is in all {} rows, and a near array has only {} dots",
                       to_string(arrays[index].dots().front()), job.order, job.order - 1);
  }
  return std::nullopt;
}

std::vector<std::string> condition_options(const Conditions& conditions) {
  std::vector<std::string> options;
  if (conditions.fixed_by != Group::trivial()) {
    options.push_back(fmt::format("fixed-by {}", fmt::join(generator_names(conditions.fixed_by), ",")));
  }
  if (const Square& square = conditions.containing; square.order() != 0) {
    Digest digest;
    for (int row = 0; row < square.order(); ++row) {
      for (int column = 0; column < square.order(); ++column) digest.add(square[{row, column}]);
    }
    options.push_back(fmt::format("containing square-{:08x}", digest.mixed() >> 32));
  }
  return options;
}

std::string condition_phrase(const Conditions& conditions) {
  std::vector<std::string> parts;
  if (conditions.fixed_by != Group::trivial()) {
    parts.push_back(fmt::format("fixed by {}", fmt::join(generator_names(conditions.fixed_by), " and ")));
  }
  if (conditions.containing.order() != 0) parts.emplace_back("containing the given square");
  return fmt::format("{}", fmt::join(parts, ", "));
}

}  // namespace costas
