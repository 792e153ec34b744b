# One library for each folder of src/. A layer sees only its own headers and those of the layers that it
# links, so including a header of a higher layer fails to compile.
#
# A layer's installed headers are "costas/LAYER/NAME.hpp". Those in src/LAYER are private to the project, and
# the layers above it include them as "LAYER/NAME.hpp".

# Archives are not linked, so make need not finish one layer before it starts the next.
set(CMAKE_OPTIMIZE_DEPENDENCIES ON)

function(costas_warnings target)
  target_compile_options(${target} PRIVATE -Wall -Wextra $<$<BOOL:${COSTAS_WERROR}>:-Werror>)
endfunction()

# A quicker build, for code that does little for each block or solution. Never -O0, because the linker keeps one copy of each
# template, and may give this code's copy to the layers that must be quick.
function(costas_optimise_lightly target level)
  target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:${level}>)
endfunction()

# Most of our files are short, and compiling one is mostly reading the same standard headers again. So the files of
# a folder are compiled as one, and their private names must differ. CMake keeps apart a file that has options of its
# own. The vector kernels stay apart too, since Highway includes each of them once for every instruction set.
function(costas_compile_folders_whole target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${COSTAS_UNITY} UNITY_BUILD_MODE GROUP)
  foreach(source IN LISTS ARGN)
    file(STRINGS ${source} vector_kernel REGEX "^#define HWY_TARGET_INCLUDE")
    if(NOT vector_kernel)
      get_filename_component(folder ${source} DIRECTORY)
      get_filename_component(folder ${folder} NAME)
      set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${folder})
    endif()
  endforeach()
endfunction()

# costas_layer(NAME): the library costas::NAME, from every .cpp file under the current folder.
function(costas_layer name)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
  add_library(costas_${name} STATIC ${sources})
  add_library(costas::${name} ALIAS costas_${name})
  set_target_properties(costas_${name} PROPERTIES EXPORT_NAME ${name} POSITION_INDEPENDENT_CODE ON)

  set(view ${PROJECT_BINARY_DIR}/layers/${name})
  file(MAKE_DIRECTORY ${view}/costas)
  file(CREATE_LINK ${PROJECT_SOURCE_DIR}/include/costas/${name} ${view}/costas/${name} SYMBOLIC)
  file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR} ${view}/${name} SYMBOLIC)
  target_include_directories(costas_${name}
    PUBLIC $<BUILD_INTERFACE:${view}> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>
    PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
  target_compile_features(costas_${name} PUBLIC cxx_std_20)
  costas_warnings(costas_${name})
  costas_compile_folders_whole(costas_${name} ${sources})
endfunction()
