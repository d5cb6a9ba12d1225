include(CMakePackageConfigHelpers)

install(TARGETS poolsift_program)
install(TARGETS poolsift EXPORT poolsift-targets)
install(DIRECTORY include/poolsift TYPE INCLUDE)
install(DIRECTORY configs samples DESTINATION ${CMAKE_INSTALL_DATADIR}/poolsift)
install(FILES README.md LICENSE TYPE DOC)
install(DIRECTORY docs TYPE DOC)
install(FILES scripts/completion/poolsift.bash RENAME poolsift
        DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
foreach(section 1 3 5 7)
    install(DIRECTORY man/ DESTINATION ${CMAKE_INSTALL_MANDIR}/man${section}
            FILES_MATCHING PATTERN "*.${section}")
endforeach()

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/poolsift)
install(EXPORT poolsift-targets NAMESPACE poolsift:: FILE poolsift-config.cmake
        DESTINATION ${package_folder})
write_basic_package_version_file(poolsift-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${PROJECT_BINARY_DIR}/poolsift-config-version.cmake DESTINATION ${package_folder})

# Relative to the file itself, so that it stays true under --prefix and in the package.
file(RELATIVE_PATH headers_from_pkgconfig ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig
     ${CMAKE_INSTALL_FULL_INCLUDEDIR})
configure_file(scripts/cmake/poolsift.pc.in poolsift.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/poolsift.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The poolsift project")
set(CPACK_PACKAGE_DESCRIPTION "Builds proved pooling designs, prints sheets and worklists for them,
and decodes a plate reader's export into retests and a final report.
It is not a certified diagnostic device.")
set(CPACK_RESOURCE_FILE_LICENSE ${PROJECT_SOURCE_DIR}/LICENSE)
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "man-db")
if(POOLSIFT_PDF)
    set(CPACK_DEBIAN_PACKAGE_DEPENDS fonts-dejavu-core)
    set(CPACK_DEBIAN_PACKAGE_SUGGESTS "fonts-noto-core, fonts-noto-cjk")
endif()
include(CPack)
