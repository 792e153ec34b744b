// What an item of a file is, by the plain definitions.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "costas/core/kinds.hpp"
#include "costas/core/symmetry.hpp"
#include "costas/formats/read.hpp"

namespace costas {

struct Verdict {
  /// Why it is not what it should be, or else what it most looks like.
  Fault fault;
  /// Such as "a Costas latin square of order 4": what it is, or fails to be.
  std::string description;
  /// The same as one word: "array", "near-array", or the name of a Kind.
  std::string kind;
  int order = 0;

  // The rest is known only if there is no fault.
  /// Its Costas or near Costas arrays; for a conjugate square, those of the Costas latin square behind it.
  Packing arrays = {};
  Group automorphisms = Group::trivial();
  /// For a square: every kind that it is, the most special first.
  std::vector<Kind> kinds = {};
  /// For a square that is not what it should be: what it is instead.
  std::string instead = {};

  [[nodiscard]] bool is_conjugate() const {
    return kind == name(Kind::row_costas) || kind == name(Kind::column_costas);
  }
};

/// Holds the item to the kind, or without one finds the most special kind that it is.
[[nodiscard]] Verdict judge(const Item& item, std::optional<Kind> wanted = {});

/// What a user may say that a file holds: "arrays", or the name of a Kind.
[[nodiscard]] std::vector<std::string> content_names();
/// The kind of this name, if it is one.
[[nodiscard]] std::optional<Kind> kind_named(std::string_view word);
/// What the reader should look for, given one of content_names() or an empty word.
[[nodiscard]] Expect expectation_of(std::string_view word);

}  // namespace costas
