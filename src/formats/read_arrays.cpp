#include <fmt/core.h>

#include <fstream>
#include <iostream>
#include <sstream>

#include "costas/core/definitions.hpp"
#include "costas/core/errors.hpp"
#include "costas/formats/read.hpp"

namespace costas {

Source read_source(const std::string& path) {
  std::ifstream file(path);
  if (path != "-" && !file) throw InputError("cannot read " + path);
  std::ostringstream text;
  text << (path == "-" ? std::cin.rdbuf() : file.rdbuf());
  return {path, text.str()};
}

ArrayList read_arrays(const Source& source, const ArrayHints& hints) {
  ArrayList list;
  std::istringstream text(source.text);
  int number = 0;
  for (std::string line; std::getline(text, line);) {
    ++number;
    std::istringstream words(line.substr(0, line.find('#')));
    std::vector<int> columns;
    for (std::string word; words >> word;) columns.push_back(std::atoi(word.c_str()));
    if (columns.empty()) continue;
    if (hints.order && std::ssize(columns) != *hints.order) {
      throw InputError(fmt::format("{}, line {}: not of order {}", source.name, number, *hints.order));
    }
    list.arrays.push_back(Array::from_one_based(columns));
    list.lines.push_back(number);
  }
  return list;
}

void require_valid(const ArrayList& list, const Source& source, bool near) {
  for (std::size_t i = 0; i < list.arrays.size(); ++i) {
    if (const Fault fault = near ? near_costas_fault(list.arrays[i]) : costas_fault(list.arrays[i])) {
      throw InputError(fmt::format("{}, line {}: {}", source.name, list.lines[i], *fault));
    }
  }
}

}  // namespace costas
