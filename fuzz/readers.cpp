// Any bytes must give a result or an InputError. Whatever is read and found valid must come back the same
// from each format that it is written in.
#include <cstdint>
#include <cstdlib>
#include <iostream>
#include <sstream>

#include "costas/core/errors.hpp"
#include "costas/formats/verdict.hpp"
#include "costas/formats/write.hpp"

namespace costas {
namespace {

void check_round_trip(const Item& item, const Verdict& verdict, Format format) {
  const auto* array = std::get_if<Array>(&item.content);
  const Figure figure = array != nullptr ? Figure{*array} : Figure{superimpose(verdict.arrays)};
  std::ostringstream text;
  const auto writer = make_writer(text, {.format = format, .arrays_only = array != nullptr});
  writer->add(figure);
  writer->finish();

  const Expect expect = array != nullptr ? Expect::arrays : Expect::packings;
  const Contents again = read_contents(decode_source("output", text.str()), expect);
  if (again.items.size() == 1 && judge(again.items[0]).arrays == verdict.arrays) return;
  std::cerr << "this does not read back as it was written:\n" << text.str();
  std::abort();
}

template <class Read>
auto unless_refused(Read read) -> decltype(read()) {
  try {
    return read();
  } catch (const InputError&) {
    return {};
  }
}

void exercise(std::string_view bytes) {
  const Source source = unless_refused([&] { return decode_source("input", bytes); });
  // The length picks the options, so that the seeds stay ordinary files.
  const bool near = bytes.size() % 2 == 0;
  unless_refused([&] {
    const ArrayList list = read_arrays(source, {.near = near});
    require_valid(list, source, near);
    return true;
  });
  const std::vector<std::string> names = content_names();
  for (const std::string& name : {std::string(), names[bytes.size() % names.size()]}) {
    const Contents contents = unless_refused([&] { return read_contents(source, expectation_of(name)); });
    bool written = false;
    for (const Item& item : contents.items) {
      const Verdict verdict = judge(item, kind_named(name));
      if (verdict.fault || written) continue;
      for (const Format format :
           {Format::text, Format::csv, Format::json, Format::latex, Format::gap, Format::sage}) {
        check_round_trip(item, verdict, format);
      }
      written = true;
    }
  }
}

}  // namespace
}  // namespace costas

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  costas::exercise({reinterpret_cast<const char*>(data), size});
  return 0;
}
