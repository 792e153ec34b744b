#include "costas/formats/source.hpp"

#include <fmt/format.h>
#include <iconv.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdio>
#include <cstring>
#include <filesystem>
#include <memory>

#include "costas/core/errors.hpp"

namespace costas {
namespace {

using namespace std::string_view_literals;

struct Prefix {
  std::string_view bytes;
  std::string_view meaning;
};

// The mark of UTF-32LE begins with that of UTF-16LE, so it comes first.
constexpr std::array kByteOrderMarks = {Prefix{"\xff\xfe\0\0"sv, "UTF-32LE"},
                                        Prefix{"\0\0\xfe\xff"sv, "UTF-32BE"}, Prefix{"\xff\xfe", "UTF-16LE"},
                                        Prefix{"\xfe\xff", "UTF-16BE"}};

constexpr std::array kOtherFormats = {
    Prefix{"PK\3\4", "a workbook or zip archive; save the sheet as CSV, or unpack it"},
    Prefix{"\xd0\xcf\x11\xe0", "an Office document; save the sheet as CSV"},
    Prefix{"\x1f\x8b", "compressed; pipe it through zcat and give - as the file"},
    Prefix{"\x89HDF",
           "an HDF5 file; `costas export` prints a result as text, and `costas audit` checks a run"},
    Prefix{"%PDF", "a PDF; copy the numbers into a text file"},
};

// What word processors and web pages put in the place of plain characters.
constexpr std::array kLookalikes = {
    Prefix{"\r\r\n", "\n"}, Prefix{"\r\n", "\n"},   Prefix{"\r", "\n"},     Prefix{"\f", "\n"},
    Prefix{"\x1a", ""},     Prefix{"\u0085", "\n"}, Prefix{"\u2028", "\n"}, Prefix{"\ufeff", ""},
    Prefix{"\u200b", ""},   Prefix{"\u00a0", " "},  Prefix{"\u2002", " "},  Prefix{"\u2003", " "},
    Prefix{"\u2007", " "},  Prefix{"\u2009", " "},  Prefix{"\u202f", " "},  Prefix{"\u3000", " "},
    Prefix{"\u00b7", "."},  Prefix{"\u2013", "-"},  Prefix{"\u2212", "-"},  Prefix{"\u2022", "*"},
    Prefix{"\u25cf", "*"},  Prefix{"\uff0c", ","},  Prefix{"\uff08", "("},  Prefix{"\uff09", ")"},
    Prefix{"\uff10", "0"},  Prefix{"\uff11", "1"},  Prefix{"\uff12", "2"},  Prefix{"\uff13", "3"},
    Prefix{"\uff14", "4"},  Prefix{"\uff15", "5"},  Prefix{"\uff16", "6"},  Prefix{"\uff17", "7"},
    Prefix{"\uff18", "8"},  Prefix{"\uff19", "9"},  Prefix{"\u27e8", "["},  Prefix{"\u27e9", "]"},
};

/// The characters U+2500 to U+257F, which draw the rules of a table, as the ASCII that does so. 0 for any
/// other.
char as_drawn_rule(std::string_view text) {
  if (text.size() < 3 || !(text.starts_with("\xe2\x94") || text.starts_with("\xe2\x95"))) return 0;
  const bool upright = text.starts_with("\u2502") || text.starts_with("\u2503") || text.starts_with("\u2551");
  return upright ? '|' : '-';
}

template <std::size_t N>
const Prefix* find_prefix(const std::array<Prefix, N>& prefixes, std::string_view bytes) {
  const auto found =
      std::ranges::find_if(prefixes, [&](const Prefix& p) { return bytes.starts_with(p.bytes); });
  return found == prefixes.end() ? nullptr : &*found;
}

std::string encoding_of(std::string_view bytes) {
  if (const Prefix* mark = find_prefix(kByteOrderMarks, bytes)) return std::string(mark->meaning);
  // Without a mark, ASCII in UTF-16 shows as a zero in every other byte.
  if (bytes.size() < 4 || bytes.size() % 2 != 0) return "";
  if (bytes[0] != 0 && bytes[1] == 0 && bytes[2] != 0 && bytes[3] == 0) return "UTF-16LE";
  if (bytes[0] == 0 && bytes[1] != 0 && bytes[2] == 0 && bytes[3] != 0) return "UTF-16BE";
  return "";
}

std::string to_utf8(std::string_view bytes, const Source& source) {
  const std::string failure =
      fmt::format("{} starts as {}, but is not that throughout", source.name, source.encoding);
  iconv_t converter = ::iconv_open("UTF-8", source.encoding.c_str());
  if (reinterpret_cast<std::intptr_t>(converter) == -1) {
    throw InputError(
        fmt::format("this system cannot decode {}; save {} as UTF-8", source.encoding, source.name));
  }
  std::string text(2 * bytes.size(), '\0');
  char* input = const_cast<char*>(bytes.data());
  char* output = text.data();
  std::size_t input_left = bytes.size();
  std::size_t output_left = text.size();
  ::iconv(converter, &input, &input_left, &output, &output_left);
  ::iconv_close(converter);
  if (input_left != 0) throw InputError(failure);
  text.resize(text.size() - output_left);
  return text;
}

std::string normalised(std::string_view text) {
  std::string plain;
  plain.reserve(text.size());
  while (!text.empty()) {
    if (const char rule = as_drawn_rule(text); rule != 0) {
      plain += rule;
      text.remove_prefix(3);
      continue;
    }
    const bool ordinary = (text[0] >= ' ' && text[0] <= '~') || text[0] == '\n';
    const Prefix* lookalike = ordinary ? nullptr : find_prefix(kLookalikes, text);
    // After an ASCII character this byte cannot be UTF-8: it is a code page's no-break space.
    const bool legacy_space = text[0] == '\xa0' && (plain.empty() || (plain.back() & 0x80) == 0);
    if (lookalike != nullptr) {
      plain += lookalike->meaning;
    } else {
      plain += legacy_space ? ' ' : text[0];
    }
    text.remove_prefix(lookalike != nullptr ? lookalike->bytes.size() : 1);
  }
  return plain;
}

[[noreturn]] void too_large(const std::string& name) {
  throw InputError(fmt::format("{} is larger than the limit of {} MiB; split it", name, kMaxFileBytes >> 20));
}

[[noreturn]] void cannot_read(const std::string& name) {
  throw InputError(fmt::format("cannot read {}: {}", name, std::strerror(errno)));
}

std::string read_all(std::FILE* file, const std::string& name) {
  std::string bytes;
  std::array<char, 1 << 16> buffer{};
  while (const std::size_t count = std::fread(buffer.data(), 1, buffer.size(), file)) {
    if (bytes.size() + count > kMaxFileBytes) too_large(name);
    bytes.append(buffer.data(), count);
  }
  if (std::ferror(file) != 0) cannot_read(name);
  return bytes;
}

}  // namespace

Source decode_source(std::string name, std::string_view bytes) {
  if (const Prefix* other = find_prefix(kOtherFormats, bytes)) {
    throw InputError(fmt::format("{} is {}", name, other->meaning));
  }
  Source source{.name = std::move(name), .text = {}, .encoding = encoding_of(bytes)};
  source.text = source.encoding.empty() ? normalised(bytes) : normalised(to_utf8(bytes, source));
  if (const std::size_t zero = source.text.find('\0'); zero != std::string::npos) {
    const auto line = 1 + std::count(source.text.data(), source.text.data() + zero, '\n');
    throw InputError(fmt::format("{} is not text: line {} has a zero byte", source.name, line));
  }
  return source;
}

Source read_source(const std::string& path) {
  if (path == "-") return decode_source("standard input", read_all(stdin, "standard input"));
  std::error_code no_size;
  if (std::filesystem::file_size(path, no_size) > kMaxFileBytes && !no_size) too_large(path);
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> file(std::fopen(path.c_str(), "rb"), std::fclose);
  if (!file) cannot_read(path);
  return decode_source(path, read_all(file.get(), path));
}

}  // namespace costas
