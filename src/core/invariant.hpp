// Statements about the program's own state that must hold. A broken one is a fault in the program, never in
// the user's input, and it throws CheckError so that no result is reported.
//
//   COSTAS_ENSURE(condition)  is checked in every build. It is for what guards a result or memory, in places
//                             where the test costs nothing that can be measured.
//   COSTAS_ASSERT(condition)  is checked only with the CMake option COSTAS_ASSERTIONS, which
//                             scripts/check-assertions turns on. It is for inner loops and slow tests.
#pragma once

namespace costas {

[[noreturn, gnu::cold]] void report_broken_invariant(const char* condition, const char* file, int line);

}  // namespace costas

#define COSTAS_ENSURE(condition)                                                                         \
  (__builtin_expect(!(condition), 0) ? ::costas::report_broken_invariant(#condition, __FILE__, __LINE__) \
                                     : void())

#ifdef COSTAS_ASSERTIONS
#define COSTAS_ASSERT(condition) COSTAS_ENSURE(condition)
#else
// The condition is still compiled, so that it cannot go stale, but it is never evaluated.
#define COSTAS_ASSERT(condition) (true ? void() : COSTAS_ENSURE(condition))
#endif
