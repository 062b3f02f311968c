include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

install(DIRECTORY lib/include/ TYPE INCLUDE)
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/cubist)
foreach(component IN LISTS cubist_components)
    install(TARGETS cubist-${component} EXPORT cubist-${component})
    install(EXPORT cubist-${component} NAMESPACE cubist:: DESTINATION ${package_folder})
endforeach()
# What a C linker must add for the C++ inside.
set(cubist_runtime ${CMAKE_CXX_IMPLICIT_LINK_LIBRARIES})
list(FILTER cubist_runtime INCLUDE REGEX "^(stdc\\+\\+|c\\+\\+|m)$")
configure_package_config_file(cmake/cubistConfig.cmake.in cubistConfig.cmake
    INSTALL_DESTINATION ${package_folder})
# A program written against an earlier release still compiles.
write_basic_package_version_file(cubistConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/Dependencies.cmake ${PROJECT_BINARY_DIR}/cubistConfig.cmake
              ${PROJECT_BINARY_DIR}/cubistConfigVersion.cmake
        DESTINATION ${package_folder})

# Static libraries need their dependencies on every link line, not only with --static.
if(BUILD_SHARED_LIBS)
    set(pc_scope ".private")
endif()
file(RELATIVE_PATH pc_to_prefix ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_PREFIX})
if(harfbuzz_subset_FOUND)
    set(pc_subsetter " harfbuzz-subset")
endif()
list(TRANSFORM cubist_runtime PREPEND -l OUTPUT_VARIABLE pc_runtime)
list(JOIN pc_runtime " " pc_runtime)
if(TARGET cubist::cubist)
    configure_file(cmake/cubist.pc.in cubist.pc @ONLY)
    install(FILES ${PROJECT_BINARY_DIR}/cubist.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
endif()

if(TARGET cubist-tool)
    # Only when needed: CMake reserves room for it with empty entries, each the current folder.
    if(BUILD_SHARED_LIBS)
        file(RELATIVE_PATH to_libraries ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})
        set_target_properties(cubist-tool PROPERTIES INSTALL_RPATH "${cubist_origin}/${to_libraries}")
    endif()
    install(TARGETS cubist-tool)
    install(FILES docs/cubist.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
    install(FILES tools/completion.bash
            DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions RENAME cubist)
endif()
install(DIRECTORY docs/ TYPE DOC PATTERN cubist.1 EXCLUDE)
install(FILES LICENSE TYPE DOC RENAME copyright)

if(PROJECT_IS_TOP_LEVEL)
    set(CPACK_GENERATOR DEB)
    set(CPACK_STRIP_FILES ON)
    set(CPACK_PACKAGE_CONTACT "The Cubist authors")
    set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
    set(CPACK_DEBIAN_PACKAGE_SECTION graphics)
    set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
    include(CPack)
endif()
