// The rules of each kind of job, one file each.
#pragma once

#include "problems/rules.hpp"

namespace costas {

[[nodiscard]] std::unique_ptr<const Rules> array_rules(const Job& job);
[[nodiscard]] std::unique_ptr<const Rules> square_rules(const Job& job);
[[nodiscard]] std::unique_ptr<const Rules> near_square_rules(const Job& job);
[[nodiscard]] std::unique_ptr<const Rules> packing_rules(const Job& job);
[[nodiscard]] std::unique_ptr<const Rules> near_packing_rules(const Job& job);
[[nodiscard]] std::unique_ptr<const Rules> count_rules(const Job& job);
/// For a job of any kind that has conditions. Throws InputError if that kind takes none.
[[nodiscard]] std::unique_ptr<const Rules> conditional_rules(const Job& job);

}  // namespace costas
