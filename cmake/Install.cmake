# What `cmake --install` puts under the prefix. Nothing there names the prefix, so the tree can be moved.

include(CMakePackageConfigHelpers)

# The library. Each layer has an export file of its own, so that a user needs HDF5 only by asking for `store`.
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/costas)
foreach(layer core algebra formats catalogue search problems store)
  if(TARGET costas_${layer})
    install(TARGETS costas_${layer} EXPORT costas-${layer})
    install(EXPORT costas-${layer} NAMESPACE costas:: DESTINATION ${package_folder})
    if(EXISTS ${PROJECT_SOURCE_DIR}/include/costas/${layer})
      install(DIRECTORY include/costas/${layer} DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/costas)
    endif()
  endif()
endforeach()
install(FILES include/costas/costas.hpp DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/costas OPTIONAL)
if(TARGET costas_store)
  get_directory_property(costas_parallel_hdf5 DIRECTORY src/store DEFINITION HDF5_IS_PARALLEL)
endif()
configure_package_config_file(cmake/costas-config.cmake.in costas-config.cmake
                              INSTALL_DESTINATION ${package_folder})
write_basic_package_version_file(costas-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES ${PROJECT_BINARY_DIR}/costas-config.cmake ${PROJECT_BINARY_DIR}/costas-config-version.cmake
              cmake/ParallelHDF5Hint.cmake
        DESTINATION ${package_folder})

# The manual is laid out as in the source, so that the relative links of its pages work.
install(FILES CITATION.cff LICENSE README.md DESTINATION ${CMAKE_INSTALL_DOCDIR} OPTIONAL)
install(DIRECTORY check docs examples DESTINATION ${CMAKE_INSTALL_DOCDIR} OPTIONAL PATTERN __pycache__ EXCLUDE)
file(GLOB result_pages CONFIGURE_DEPENDS results/*.md)
install(FILES ${result_pages} DESTINATION ${CMAKE_INSTALL_DOCDIR}/results)

# costas_install_data(PATH): installs a file or folder of the source under share/costas, where programs read it,
# and leaves a symbolic link to it at its place in the manual.
set(manual_links ${PROJECT_BINARY_DIR}/manual-links)
file(REMOVE_RECURSE ${manual_links})
function(costas_install_data path)
  cmake_path(GET path PARENT_PATH parent)
  if(IS_DIRECTORY ${PROJECT_SOURCE_DIR}/${path})
    install(DIRECTORY ${path} DESTINATION ${CMAKE_INSTALL_DATADIR}/costas/${parent} USE_SOURCE_PERMISSIONS)
  else()
    install(FILES ${path} DESTINATION ${CMAKE_INSTALL_DATADIR}/costas/${parent})
  endif()
  file(RELATIVE_PATH target ${CMAKE_INSTALL_FULL_DOCDIR}/${parent} ${CMAKE_INSTALL_FULL_DATADIR}/costas/${path})
  file(MAKE_DIRECTORY ${manual_links}/${parent})
  file(CREATE_LINK ${target} ${manual_links}/${path} SYMBOLIC)
endfunction()

file(GLOB results RELATIVE ${PROJECT_SOURCE_DIR} CONFIGURE_DEPENDS results/*)
list(FILTER results EXCLUDE REGEX "\\.md$|^results/unfinished$")
foreach(path IN LISTS results ITEMS jobs)
  costas_install_data(${path})
endforeach()
install(DIRECTORY ${manual_links}/ DESTINATION ${CMAKE_INSTALL_DOCDIR})

# costas_install_output(COMMAND FOLDER NAME): installs what `costas COMMAND` prints. That happens while
# installing, so it needs no target beside the program.
function(costas_install_output command folder name)
  install(CODE "
    set(folder [[${folder}]])
    cmake_path(ABSOLUTE_PATH folder BASE_DIRECTORY \"\${CMAKE_INSTALL_PREFIX}\")
    cmake_path(ABSOLUTE_PATH folder)
    message(STATUS \"Installing: \$ENV{DESTDIR}\${folder}/${name}\")
    file(MAKE_DIRECTORY \"\$ENV{DESTDIR}\${folder}\")
    execute_process(COMMAND [[$<TARGET_FILE:costas>]] ${command}
                    OUTPUT_FILE \"\$ENV{DESTDIR}\${folder}/${name}\" COMMAND_ERROR_IS_FATAL ANY)
    file(CHMOD \"\$ENV{DESTDIR}\${folder}/${name}\" PERMISSIONS OWNER_READ OWNER_WRITE GROUP_READ WORLD_READ)
    list(APPEND CMAKE_INSTALL_MANIFEST_FILES \"\${folder}/${name}\")")
endfunction()

if(TARGET costas)
  # Libraries from environment modules are then found in a batch job that has not loaded them.
  set_target_properties(costas PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
  install(TARGETS costas)
  if(NOT CMAKE_CROSSCOMPILING)
    costas_install_output(manual ${CMAKE_INSTALL_MANDIR}/man1 costas.1)
    costas_install_output(completion ${CMAKE_INSTALL_DATADIR}/bash-completion/completions costas)
  endif()
endif()
