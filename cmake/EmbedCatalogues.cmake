# Script: writes OUTPUT, a source file that holds the text of every FOLDER/NN.txt. With the catalogues inside
# it, the program can be copied anywhere.

file(GLOB lists ${FOLDER}/[0-9][0-9].txt)
set(code "#include \"built_in.hpp\"\n\nstd::string_view costas::built_in_text(int order) {\n")
string(APPEND code "  using namespace std::string_view_literals;\n  switch (order) {\n")
foreach(list IN LISTS lists)
  get_filename_component(order ${list} NAME_WE)
  string(REGEX REPLACE "^0" "" order ${order})
  file(READ ${list} text)
  string(APPEND code "    case ${order}:\n      return R\"catalogue(${text})catalogue\"sv;\n")
endforeach()
string(APPEND code "    default:\n      return {};\n  }\n}\n")
file(WRITE ${OUTPUT} "${code}")
