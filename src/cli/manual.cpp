// The man page, made from the tables of the commands so that it cannot fall behind them.
#include <fmt/format.h>

#include "file_commands.hpp"

namespace costas::cli {
namespace {

constexpr const char* kOpening = R"(.TH COSTAS 1 "" costas "User Commands"
.SH NAME
costas \- exact searches for packings of Costas arrays
.SH SYNOPSIS
.B costas
.I COMMAND
.RI [ ARGUMENTS ]
.br
.B mpirun \-n
.I RANKS
.B costas
.I COMMAND
.RI [ ARGUMENTS ]
.SH DESCRIPTION
.B costas
lists Costas arrays, finds the most that are disjoint, and classifies the latin squares that they form.
A search runs on threads or on the ranks of an MPI job, and the same command again resumes it.
Results go to standard output, and messages to standard error.
.PP
An array is a line: its permutation, counted from 1, with a dot for an empty row.
A square is a block of rows with a dot for an empty cell.
Blank lines part the blocks, and # starts a comment.
.SH OPTIONS
.TP
.BR \-h ", " \-\-help
The options and examples of a command
.TP
.B \-\-version
The version of the program
.TP
.BI \-\-target " NAME"
The instruction set; the best is chosen by default
.SH COMMANDS
)";

constexpr const char* kClosing = R"(.SH ENVIRONMENT
.TP
.B COSTAS_CATALOGUE
The folder of imported arrays; by default costas/catalogue in
.B XDG_DATA_HOME
or ~/.local/share
.TP
.B COSTAS_TARGET
The default for \-\-target
.TP
.B NO_COLOR
If not empty, squares are printed without colour
.SH EXIT STATUS
.TP
.B 0
Done
.TP
.B 1
A check said no
.TP
.B 2
Bad usage or input
.TP
.B 70
A fault in the program
.TP
.B 71
Out of memory
.TP
.B 74
Storage failed or is damaged
.TP
.B 75
Stopped early, and can be resumed
.SH FILES
Under the prefix of the installation, share/costas/jobs holds job scripts for SLURM,
share/costas/results the published results,
and share/doc/costas the full manual.
.SH SEE ALSO
.BR mpirun (1),
.BR sbatch (1),
.BR h5dump (1)
)";

std::string roff(std::string_view text) {
  std::string escaped = text.starts_with('.') || text.starts_with('\'') ? "\\&" : "";
  for (const char letter : text) {
    escaped += letter == '-'    ? "\\-"
               : letter == '\\' ? "\\e"
               : letter == '~'  ? "\\(ti"
                                : std::string(1, letter);
  }
  return escaped;
}

std::string usage_of(const Operand& operand) {
  const bool many = operand.arity == Arity::one_or_more || operand.arity == Arity::any;
  const std::string name = operand.name + (many ? "..." : "");
  return operand.arity == Arity::optional || operand.arity == Arity::any ? '[' + name + ']' : name;
}

void print_section(const Command& command) {
  std::string usage = command.name;
  for (const Operand& operand : command.operands) usage += ' ' + usage_of(operand);
  fmt::print(".SS costas {}\n{}\n", roff(usage), roff(command.summary));
  for (const Operand& operand : command.operands)
    fmt::print(".TP\n.I {}\n{}\n", operand.name, roff(operand.help));
  for (const Option& option : command.options) {
    const std::string value = option.value.empty() ? "" : fmt::format(" \\fI{}\\fR", roff(option.value));
    fmt::print(".TP\n\\fB{}\\fR{}\n{}\n", roff(option.names), value, roff(option.help));
  }
  fmt::print(".PP\nExamples:\n");
  for (const Example& example : command.examples) {
    fmt::print(".TP\ncostas {}\n{}\n", roff(example.arguments), roff(example.meaning));
  }
}

ExitCode run_manual(const Arguments&) {
  fmt::print("{}", kOpening);
  for (const Command& command : all_commands()) print_section(command);
  fmt::print("{}", kClosing);
  return ExitCode::done;
}

}  // namespace

Command manual_command() {
  return {.name = "manual",
          .summary = "Print the source of the man page",
          .operands = {},
          .options = {},
          .examples = {{"manual | man -l -", "read it without installing"}},
          .run = run_manual};
}

}  // namespace costas::cli
