#include <fmt/format.h>
#include <fmt/ranges.h>

#include "costas/algebra/constructions.hpp"
#include "costas/algebra/diagonal.hpp"
#include "costas/algebra/variants.hpp"
#include "costas/catalogue/catalogue.hpp"
#include "costas/core/errors.hpp"
#include "costas/core/kinds.hpp"
#include "costas/core/symmetry.hpp"
#include "figure_printer.hpp"
#include "file_commands.hpp"

namespace costas::cli {
namespace {

std::vector<std::string> construction_names() {
  return {"welch", "golomb", "etzion", "lempel", "safe-prime", "golomb-diagonal", "catalogue"};
}

/// The field, the chosen elements, and the record of them that goes with the result.
class Setting {
 public:
  explicit Setting(const Arguments& arguments)
      : arguments_(arguments), field_(parse_integer(arguments.text("Q"), "q", 2, kMaxFieldSize)) {
    words_ = fmt::format("{} over GF({})", arguments.text("NAME"), field_.size());
    members_ = {{"construction", '"' + arguments.text("NAME") + '"'}, {"q", std::to_string(field_.size())}};
    if (const std::string modulus = field_.modulus(); !modulus.empty()) {
      words_ += " modulo " + modulus;
      members_.emplace_back("modulus", '"' + modulus + '"');
    }
  }

  [[nodiscard]] const Field& field() const { return field_; }
  [[nodiscard]] const std::string& words() const { return words_; }
  void record(std::string key, std::string json) { members_.emplace_back(std::move(key), std::move(json)); }
  [[nodiscard]] const JsonMembers& members() const { return members_; }

  /// The least primitive element, unless the user chose one.
  Field::Element element(const std::string& name) {
    const std::string option = "--" + name;
    const int chosen = arguments_.has(option) ? arguments_.integer(option, 0, field_.size() - 1)
                                              : field_.primitive_elements().front();
    words_ += fmt::format(", {} = {}", name, chosen);
    record(name, std::to_string(chosen));
    return chosen;
  }

 private:
  const Arguments& arguments_;
  Field field_;
  std::string words_;
  JsonMembers members_;
};

void require_sound(const Fault& fault) {
  if (fault) throw CheckError("the construction fails its definition: " + *fault);
}

void print_square(const Arguments& arguments, Setting& setting, const Square& square, Kind kind,
                  std::string_view remark = "") {
  require_sound(kind_fault(kind, square));
  const std::size_t size = square.symbols().size();
  const std::string what =
      kind == Kind::cls
          ? "a Costas latin square"
          : count_of(size, kind == Kind::packing ? "disjoint Costas array" : "disjoint near Costas array");
  setting.record("order", std::to_string(square.order()));
  setting.record("kind", fmt::format("\"{}\"", name(kind)));
  setting.record("size", std::to_string(size));
  FigurePrinter printer(arguments, Holds::anything, setting.members());
  printer.add({.content = square,
               .caption = fmt::format("{}: {} of order {}{}", setting.words(), what, square.order(), remark),
               .automorphisms = automorphisms(separate(square)).order()});
  printer.finish();
}

void print_golomb(const Arguments& arguments, Setting& setting) {
  const Field::Element alpha = setting.element("alpha");
  const Array array = golomb_array(setting.field(), alpha, setting.element("beta"));
  require_sound(costas_fault(array));
  setting.record("order", std::to_string(array.order()));
  FigurePrinter printer(arguments, Holds::arrays_only, setting.members());
  printer.add({array, fmt::format("{}: a Costas array of order {}", setting.words(), array.order())});
  printer.finish();
}

void print_diagonal(const Arguments& arguments, Setting& setting) {
  const DiagonalPacking packing = golomb_diagonal_packing(setting.field());
  setting.record("complete", packing.greatest ? "true" : "false");
  print_square(
      arguments, setting, packing.square, Kind::packing,
      packing.greatest ? ", the most among the G(a, a)" : ", a lower bound on the most among the G(a, a)");
}

void print_catalogue(const Arguments& arguments) {
  const int order = parse_integer(arguments.text("Q"), "the order", 1, kLastConstructedOrder);
  const std::vector<Array> classes = constructed_arrays(order);
  const Catalogue catalogue = make_catalogue(order, classes, "the constructions");
  FigurePrinter printer(arguments, Holds::arrays_only,
                        {{"construction", "\"catalogue\""},
                         {"order", std::to_string(order)},
                         {"complete", catalogue.complete ? "true" : "false"},
                         {"arrays", std::to_string(catalogue.arrays.size())},
                         {"array_classes", std::to_string(classes.size())}});
  for (const Array& array : arguments.has("--classes") ? classes : catalogue.arrays) printer.add({array});
  printer.finish();
  const std::optional<ArrayCount> count = published_count(order);
  fmt::print(stderr, "order {}: the constructions give {} in {}; {}\n", order,
             count_of(catalogue.arrays.size(), "array"), count_of(classes.size(), "class"),
             catalogue.complete ? "that is all of them"
             : count            ? fmt::format("there are {} in all", count->arrays)
                                : "there may be more");
}

ExitCode run_construct(const Arguments& arguments) {
  const std::string name = arguments.choice("NAME", construction_names());
  const auto refuse = [&](const char* option, bool applies) {
    if (arguments.has(option) && !applies)
      throw InputError(fmt::format("{} does not apply to {}", option, name));
  };
  refuse("--alpha", name != "catalogue" && name != "golomb-diagonal");
  refuse("--beta", name == "golomb");
  refuse("--classes", name == "catalogue");
  if (name == "catalogue") {
    print_catalogue(arguments);
    return ExitCode::done;
  }

  Setting setting(arguments);
  const Field& field = setting.field();
  if (name == "golomb") {
    print_golomb(arguments, setting);
  } else if (name == "golomb-diagonal") {
    print_diagonal(arguments, setting);
  } else if (name == "welch") {
    print_square(arguments, setting, square_of_shifts(welch_array(field, setting.element("alpha"))),
                 Kind::cls);
  } else if (name == "etzion") {
    print_square(arguments, setting, etzion_square(field, setting.element("alpha")), Kind::cls);
  } else {
    const auto construction = name == "lempel" ? lempel_square : safe_prime_square;
    print_square(arguments, setting, construction(field, setting.element("alpha")), Kind::near_packing);
  }
  return ExitCode::done;
}

}  // namespace

Command construct_command() {
  return {
      .name = "construct",
      .summary = "Build an array, a square or a packing over a finite field",
      .operands = {{"NAME", fmt::format("One of {}", fmt::join(construction_names(), ", "))},
                   {"Q", "The size of the field, a prime power up to 1024; for catalogue, the order"}},
      .options = with_figure_options(
          {{"--alpha", "A", "The primitive element; by default the least"},
           {"--beta", "B", "The second primitive element of golomb; by default the least"},
           {"--classes", "", "For catalogue: one array of each class"},
           permutations_option()}),
      .examples = {{"construct welch 29 --format svg", "a picture of a Costas latin square of order 28"},
                   {"construct golomb 11 --alpha 2 --beta 8", "the Costas array G(2, 8) of order 9"},
                   {"construct lempel 7", "6 disjoint near Costas arrays of order 6"},
                   {"construct catalogue 29", "all 164 Costas arrays of order 29"}},
      .run = run_construct,
  };
}

}  // namespace costas::cli
