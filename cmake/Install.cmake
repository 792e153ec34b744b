# What `cmake --install` puts under the prefix. Nothing there names the prefix, so the tree can be moved.

include(CMakePackageConfigHelpers)

# The library. Each layer has an export file of its own, so that a user needs HDF5 only by asking for `store`.
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/costas)
foreach(layer core algebra formats catalogue search store)
  if(TARGET costas_${layer})
    install(TARGETS costas_${layer} EXPORT costas-${layer})
    install(EXPORT costas-${layer} NAMESPACE costas:: DESTINATION ${package_folder})
    install(DIRECTORY include/costas/${layer} DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/costas)
  endif()
endforeach()
if(TARGET costas_store)
  get_directory_property(costas_parallel_hdf5 DIRECTORY src/store DEFINITION HDF5_IS_PARALLEL)
endif()
configure_package_config_file(cmake/costas-config.cmake.in costas-config.cmake
                              INSTALL_DESTINATION ${package_folder})
write_basic_package_version_file(costas-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES ${PROJECT_BINARY_DIR}/costas-config.cmake ${PROJECT_BINARY_DIR}/costas-config-version.cmake
              cmake/ParallelHDF5Hint.cmake
        DESTINATION ${package_folder})

install(FILES LICENSE README.md DESTINATION ${CMAKE_INSTALL_DOCDIR} OPTIONAL)
install(DIRECTORY docs examples DESTINATION ${CMAKE_INSTALL_DOCDIR})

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
  install(DIRECTORY jobs DESTINATION ${CMAKE_INSTALL_DATADIR}/costas USE_SOURCE_PERMISSIONS OPTIONAL)
  if(NOT CMAKE_CROSSCOMPILING)
    costas_install_output(manual ${CMAKE_INSTALL_MANDIR}/man1 costas.1)
    costas_install_output(completion ${CMAKE_INSTALL_DATADIR}/bash-completion/completions costas)
  endif()
endif()
