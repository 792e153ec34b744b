// Compares the packing kernel with the reference solver.
//
// A proof that no packing exists finds nothing, and so would a broken kernel. So the audit makes solutions in
// two ways: it plants packings of made-up permutations among the candidates, and it asks for fewer arrays.
#pragma once

#include <functional>

#include "packing/tree.hpp"

namespace costas::packing {

/// Gives every packing that meets a node's deadlines. The audit takes this as a parameter so that tests can
/// show it a broken kernel.
using NodeSolver =
    std::function<std::vector<std::vector<ArrayId>>(const ArrayTable&, const Node&, double longest_buckets)>;
[[nodiscard]] std::vector<std::vector<ArrayId>> solve_with_kernel(const ArrayTable& table, const Node& node,
                                                                  double longest_buckets);

[[nodiscard]] Comparison audit_unit(const ArrayTable& table, const Tree& tree, UnitId unit,
                                    std::uint64_t seed, const NodeSolver& solve = solve_with_kernel);

/// Makes the comparison on a fixed list of made-up permutations of this order.
[[nodiscard]] Comparison check_kernel(int order, const NodeSolver& solve = solve_with_kernel);

}  // namespace costas::packing
