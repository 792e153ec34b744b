// Text that stays text in each format, and the frame that makes LaTeX output compile.
#pragma once

#include <string>
#include <string_view>

namespace costas {

/// For comments, which a line end would close.
[[nodiscard]] std::string on_one_line(std::string_view text);
[[nodiscard]] std::string escape_csv(std::string_view text);
[[nodiscard]] std::string escape_latex(std::string_view text);
[[nodiscard]] std::string escape_markdown(std::string_view text);
[[nodiscard]] std::string escape_xml(std::string_view text);
/// In double quotes, for GAP and Sage.
[[nodiscard]] std::string string_literal(std::string_view text);

// Inside a document LaTeX gives \documentclass and \usepackage one meaning, an error. So a file can tell
// whether it is compiled alone or read by \input, and be a whole document only in the first case.
inline constexpr std::string_view kLatexOpening =
    "% Compile this file alone, or read it into a paper with \\input.\n"
    "\\ifx\\documentclass\\usepackage \\def\\costasend{}\\else\n"
    "  \\documentclass{article}\\usepackage[margin=15mm]{geometry}\\pagestyle{empty}\n"
    "  \\def\\costasend{\\end{document}}\\begin{document}\n"
    "\\fi\n";
inline constexpr std::string_view kLatexClosing = "\\costasend\n";

}  // namespace costas
